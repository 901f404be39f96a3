"""What can be told of an English word without a parser."""

import re
from collections.abc import Mapping
from functools import lru_cache

_CLOSED_CLASSES = {
    "DET": "the a an this that these those every each some any no all both another either neither"
    " which",
    "PRON": "who whom whose what someone somebody something anyone anybody anything everyone"
    " everybody everything nobody nothing self",
    "AUX": "be am is are was were been being have has had having do does did will would shall"
    " should can could may might must 'll 'm 're 've 'd ca wo cannot",
    "ADP": "of in on at to for from with by about into onto over under after before behind between"
    " through without against among near during towards toward upon off up down out than inside"
    " beside across along around above below as",
    "CCONJ": "and or but nor",
    "SCONJ": "if because since although though while whether unless until",
    "PART": "not n't 's",
    "ADV": "when where why how very also too only just there here then now so never still already"
    " again yesterday today tomorrow even",
    "NUM": "one two three four five six seven eight nine ten twenty hundred thousand",
}
# Person, number, gender, and the forms: subject, object, possessives, reflexive.
_PRONOUNS = """
    1 Sing _    i me my mine myself         | 1 Plur _    we us our ours ourselves
    | 2 _ _     you you your yours yourself | 2 Plur _    you you your yours yourselves
    | 3 Sing Masc he him his his himself    | 3 Sing Fem  she her her hers herself
    | 3 Sing Neut it it its its itself      | 3 Plur _    they them their theirs themselves
"""
_CONTRACTIONS = {
    **{"n't": "not", "'ll": "will", "wo": "will", "ca": "can", "'m": "be", "'re": "be"},
    **{"'ve": "have", "'d": "would", "an": "a", "these": "this", "those": "that", "whom": "who"},
    "people": "person",
}
_QUESTION_WORDS = {"who", "whom", "whose", "what", "which", "when", "where", "why", "how"}
_TOKEN = re.compile(
    r"(?:[A-Za-z]\.){2,}|(?:Mrs?|Ms|Dr|St)\.|\d+(?:[.,:]\d+)+|\w+?(?=n't\b)|n't\b"
    r"|'(?:s|m|d|ll|re|ve)\b|\w[\w\u0300-\u036f]*(?:(?:-|'(?!(?:s|m|d|ll|re|ve)\b))\w+)*|\.{2,}|\S"
)
_ASIDE = re.compile(r"[(\[]\s*(?:lit\b|literally\b|i\.e\.|intended\b)[^)\]]*[)\]]?", re.I)

_CLASS_OF = {word: upos for upos, words in _CLOSED_CLASSES.items() for word in words.split()}
_PERSONAL: dict[str, tuple[str, dict[str, str]]] = {}
for _person, _number, _gender, *_forms in map(str.split, _PRONOUNS.split("|")):
    _feats = {"Gender": _gender, "Number": _number, "Person": _person, "PronType": "Prs"}
    for _form in _forms:
        _own = _feats | ({"Reflex": "Yes"} if _form == _forms[-1] else {})
        _PERSONAL.setdefault(_form, (_forms[0], {k: v for k, v in _own.items() if v != "_"}))


def tokenise(translation: str) -> list[str]:
    """Without a literal translation in brackets, and the brackets that mark a phrase."""
    text = _ASIDE.sub(" ", translation).strip() or translation
    text = re.sub("``|''", '"', text.replace("’", "'"))
    return _TOKEN.findall(re.sub(r"[\[\]]", "", text))


def plain(form: str) -> str:
    """In lower case, without the punctuation that clings to it."""
    word = form.lower().replace("’", "'")
    return word if word in _CLASS_OF else re.sub(r"^\W+|\W+$", "", word) or word


def closed_class(word: str) -> str:
    return "PRON" if word in _PERSONAL else "NUM" if word.isdigit() else _CLASS_OF.get(word, "")


def pronoun_features(word: str) -> Mapping[str, str]:
    if word in _QUESTION_WORDS:
        return {"PronType": "Int"}
    return _PERSONAL[word][1] if word in _PERSONAL else {}


@lru_cache(maxsize=1 << 16)
def lemmas(word: str) -> Mapping[str, tuple[str, ...]]:
    """By part of speech. Empty for a word that the dictionary lacks."""
    import lemminflect

    return dict(lemminflect.getAllLemmas(word))


def classes(word: str) -> set[str]:
    return {closed} if (closed := closed_class(word)) else set(lemmas(word))


def likeliest_class(word: str) -> str:
    """Of a word on its own, as in a gloss."""
    possible = lemmas(word)
    if word not in possible.get("VERB", (word,)) and not word.endswith("s"):
        return "VERB"
    return next((c for c in ("ADJ", "NOUN", "VERB", "ADV") if c in possible), "NOUN")


@lru_cache(maxsize=1 << 16)
def roots(word: str) -> frozenset[str]:
    """Every root that a word in lower case may have: "saw" has "saw" and "see"."""
    found = {word, _CONTRACTIONS.get(word, word)}
    if word in _PERSONAL:
        subject, feats = _PERSONAL[word]
        return frozenset({word} if "Reflex" in feats else {word, subject})
    found.update(*lemmas(word).values())
    if not classes(word):
        found.add(re.sub(r"(?<=...)('s|s)$", "", word))
    return frozenset(found | ({"be", "have"} if word == "'s" else set()))
