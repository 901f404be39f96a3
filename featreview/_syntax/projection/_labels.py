"""Parts of speech, features and relations for a projected tree."""

from collections.abc import Mapping, Sequence

from featreview._syntax.english import words as english_words
from featreview._syntax.examples import Example
from featreview._syntax.heads import ancestors, heads_of
from featreview._syntax.projection._stems import stem_of
from featreview._syntax.projection._words import Word
from featreview._syntax.trees import Token, Tree

#: What a translation keeps. Case, and the gender of a noun, are each language's own.
_CARRIED = ("Number", "Person", "Polarity", "PronType", "Reflex", "Tense")
_BY_PART_OF_SPEECH = {
    **{"PUNCT": "punct", "DET": "det", "ADP": "case", "AUX": "aux", "SCONJ": "mark"},
    **{"CCONJ": "cc", "ADV": "advmod", "NUM": "nummod", "ADJ": "amod"},
}


def labelled(
    example: Example, words: Mapping[int, Word], heads: Sequence[int], english: Tree
) -> list[Token]:
    english_heads, children = heads_of(english), english.children()
    # A tree with bare heads follows a convention that we do not know, so we name no relation.
    has_relations = any(token.deprel not in ("", "dep", "root") for token in english.tokens)
    linked = {target for word in words.values() for target in word.linked}
    tokens = []
    for number, word in words.items():
        head, gloss = heads[number], example.word_glosses[number - 1]
        relation = "dep" if head else "root"
        if head and (has_relations or not english.tokens):
            relation = _relation(word, words[head], english, english_heads, linked)
        helpers = [n for n in children[word.counterpart] if word.counterpart and n not in linked]
        feats = _features(word, english, helpers)
        misc = {"Gloss": gloss} if gloss else {}
        form = example.words[number - 1]
        tokens.append(
            Token(form, stem_of(form, gloss), word.upos, "", feats, head, relation, misc=misc)
        )
    return tokens


def _relation(
    word: Word, head: Word, english: Tree, english_heads: list[int], linked: set[int]
) -> str:
    """The English word's own, if the edge spans the English one, or its head stands in."""
    for target in word.linked:
        above = list(ancestors(english_heads, target))
        if any(n in head.linked for n in above) or (above and above[0] not in linked):
            return english.tokens[target - 1].deprel or "dep"
    return _BY_PART_OF_SPEECH.get(word.upos, "dep")


def _features(word: Word, english: Tree, helpers: list[int]) -> dict[str, str]:
    """The gloss has the last word. `helpers` are the unlinked dependents of the English word."""
    feats: dict[str, str] = {}
    if word.counterpart:
        token = english.tokens[word.counterpart - 1]
        feats = {name: token.feats[name] for name in _CARRIED if name in token.feats}
        if token.upos == "PRON" and "Gender" in token.feats:
            feats["Gender"] = token.feats["Gender"]
        if token.feats.get("VerbForm") == "Part":
            feats.pop("Tense", None)
    for helper in (english.tokens[number - 1] for number in reversed(helpers)):
        if helper.upos == "AUX" and helper.lemma in ("will", "'ll"):
            feats["Tense"] = "Fut"
        elif helper.upos == "AUX" and helper.feats.get("VerbForm") == "Fin":
            feats |= {name: value for name, value in helper.feats.items() if name == "Tense"}
    if len(word.gloss.stems) == 1:
        feats = {**english_words.pronoun_features(word.gloss.stems[0]), **feats}
    return dict(sorted({**feats, **word.gloss.feats}.items(), key=lambda item: item[0].lower()))
