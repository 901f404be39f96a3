"""The English words of a grammar: their spelling, lemmas and inflections."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping, Sequence
from functools import lru_cache
from typing import NamedTuple

from featreview._syntax.grammar.rules import as_symbol
from featreview._syntax.trees import Token, Tree

#: The inflections of each open class, as Penn Treebank tags. VB stands for VBP too.
_TAGS = {
    "VERB": ("VB", "VBZ", "VBD", "VBN", "VBG"),
    "NOUN": ("NN", "NNS"),
    "ADJ": ("JJ", "JJR", "JJS"),
    "ADV": ("RB", "RBR", "RBS"),
    "PROPN": ("NNP",),
    "NUM": ("CD",),
}
#: Most verbs spell the participle as the past, so the two count as one form.
_VERB_FORMS = {"VB": "VB", "VBZ": "VBZ", "VBD": "VBD", "VBN": "VBD", "VBG": "VBG"}


class Lexeme(NamedTuple):
    lemma: str
    upos: str


class Word(NamedTuple):
    """A spelling, in its commonest use."""

    lemma: str
    #: The tag of a content word. A function word is its own shape.
    shape: str
    #: Of the lemma among those of its part of speech.
    share: float

    @property
    def verb_form(self) -> str:
        return _VERB_FORMS.get(self.shape, "")


#: An English word in a sentence, with its lexeme and tag if it is a content word.
Analysis = tuple[str, Lexeme | None, str]


def analyse(trees: Sequence[Tree]) -> list[list[Analysis]]:
    """A first word loses its capital, unless it is a name or mostly has one elsewhere."""
    inside = Counter(token.form for tree in trees for token in tree.tokens[1:])

    def first(token: Token) -> str:
        form, lower = token.form, token.form.lower()
        lead = inside[form] - inside[lower]
        keeps = lead > 0 or (
            not lead and (token.upos == "PROPN" or form == "I" or form[1:] != lower[1:])
        )
        return form if keeps else lower

    return [
        [
            _analysis(t.form if place else first(t), t.lemma, t.upos, _hinted_tag(t))
            for place, t in enumerate(tree.tokens)
        ]
        for tree in trees
    ]


@lru_cache(maxsize=1 << 16)
def inflections(lexeme: Lexeme) -> Mapping[str, str]:
    """By tag. "Be" has more forms than tags, and is left to the rules that were seen."""
    base, *others = _TAGS[lexeme.upos]
    if lexeme == ("be", "VERB"):
        return {}
    if not others or not lexeme.lemma.isalpha():
        return {base: lexeme.lemma}
    import lemminflect

    known = lemminflect.getAllInflections(*lexeme)
    if not known and lexeme.upos in ("VERB", "NOUN"):
        known = lemminflect.getAllInflectionsOOV(*lexeme)
    forms = {"VBN": known.get("VBD"), **known}
    return {base: lexeme.lemma} | {
        tag: as_symbol(forms[tag][0]) for tag in others if forms.get(tag)
    }


def vocabulary(analyses: Iterable[Analysis]) -> dict[str, Word]:
    """The words that were seen, and the other inflections of the content words."""
    counts = Counter(analyses)
    lexemes: dict[str, Counter[Lexeme]] = defaultdict(Counter)
    for (_, lexeme, _), count in counts.items():
        if lexeme:
            lexemes[lexeme.upos][lexeme] += count
    totals = {upos: each.total() for upos, each in lexemes.items()}
    shares = {x: n / totals[x.upos] for each in lexemes.values() for x, n in each.items()}
    words: dict[str, Word] = {}
    for (form, lexeme, tag), _ in counts.most_common():
        word = Word(lexeme.lemma, tag, shares[lexeme]) if lexeme else Word(form, form.lower(), 1)
        words.setdefault(form, word)
    for lexeme, share in shares.items():
        for tag, form in inflections(lexeme).items():
            words.setdefault(form, Word(lexeme.lemma, tag, share))
    return words


def _hinted_tag(token: Token) -> str:
    is_participle = token.feats.get("VerbForm") == "Part" and token.feats.get("Tense") == "Past"
    return "VBN" if is_participle else "VBD" if token.feats.get("Tense") == "Past" else token.xpos


@lru_cache(maxsize=1 << 16)
def _analysis(form: str, lemma: str, upos: str, hint: str) -> Analysis:
    form = as_symbol(form)
    if upos in _TAGS and any(map(str.isalnum, form)) and form[0] not in "'’" and form != "n't":
        is_inflected = len(_TAGS[upos]) > 1 and form.islower()
        lexeme = Lexeme(as_symbol(lemma.lower()) if lemma and is_inflected else form, upos)
        if tags := [tag for tag, each in inflections(lexeme).items() if each == form]:
            return form, lexeme, hint if hint in tags else tags[0]
    return form, None, ""
