"""Filling in the lemmas, parts of speech and features that a tree with bare heads lacks."""

from dataclasses import replace

from featreview._syntax.english import words
from featreview._syntax.examples import is_punctuation
from featreview._syntax.trees import Token, Tree

_BEFORE_A_NOUN = {
    "the",
    "a",
    "an",
    "my",
    "your",
    "his",
    "her",
    "its",
    "our",
    "their",
    "every",
    "'s",
}
_BEFORE_A_VERB = {"i", "he", "she", "we", "they", "you", "not", "n't", "to"}
_COPULAS = {"am", "is", "are", "was", "were", "be", "been", "'m", "'re"}
_PRESENT = {"am", "is", "are", "has", "have", "do", "does", "'m", "'re", "'ve", "can", "may"}


def tagged(tree: Tree) -> Tree:
    """The heads, and whatever else is given, stay as they are."""
    if all(token.upos and token.lemma for token in tree.tokens):
        return tree
    forms = ["", *(words.plain(token.form) for token in tree.tokens)]
    children = tree.children()
    tokens = []
    for number, token in enumerate(tree.tokens, 1):
        word = forms[number]
        before = {forms[child] for child in children[number] if child < number}
        upos = token.upos or _closed(word, number, token, children[number], forms)
        upos = upos or _open(word, number, token, before, len(children[number]))
        lemma = token.lemma or _lemma(token.form, upos)
        feats = token.feats or _features(word, lemma, upos, before)
        tokens.append(replace(token, upos=upos, lemma=lemma, feats=feats))
    return replace(tree, tokens=tokens)


def _closed(word: str, number: int, token: Token, children: list[int], forms: list[str]) -> str:
    upos = "PUNCT" if is_punctuation(word) else words.closed_class(word)
    head = forms[token.head or 0]
    before_verb = (token.head or 0) > number and "VERB" in words.classes(head)
    is_adjacent = token.head == number + 1
    if upos == "AUX" and children:
        return "VERB"
    if word == "to" and not children and before_verb and is_adjacent:
        return "PART"
    if word == "that" and before_verb and not is_adjacent:
        return "SCONJ"
    return "PRON" if upos == "DET" and (token.head or 0) < number else upos


def _open(word: str, number: int, token: Token, before: set[str], dependents: int) -> str:
    possible = words.classes(word)
    may_be_name = (
        number > 1 or not possible or (possible == {"VERB"} and token.head and not dependents)
    )
    if token.form[0].isupper() and may_be_name and not token.form.isupper():
        return "PROPN"
    if before & _BEFORE_A_NOUN:
        return "NOUN"
    if "ADJ" in possible and (before & _COPULAS or (token.head or 0) > number > 0 == dependents):
        return "ADJ"
    is_inflected = words.likeliest_class(word) == "VERB"
    has_helper = any(w in _BEFORE_A_VERB or words.closed_class(w) == "AUX" for w in before)
    if "VERB" in possible and (is_inflected or has_helper or not token.head or dependents > 1):
        return "VERB"
    return "NOUN" if "NOUN" in possible else words.likeliest_class(word)


def _lemma(form: str, upos: str) -> str:
    word = words.plain(form)
    known = words.lemmas(word).get("VERB" if upos == "AUX" else upos)
    return form if upos == "PROPN" or word == "i" else known[0] if known else word


def _features(word: str, lemma: str, upos: str, before: set[str]) -> dict[str, str]:
    if upos in ("NOUN", "PROPN"):
        return {"Number": "Plur" if upos == "NOUN" and word != lemma else "Sing"}
    if upos not in ("VERB", "AUX"):
        return dict(words.pronoun_features(word))
    has_helper = any(w == "to" or words.closed_class(w) == "AUX" for w in before)
    is_modal = upos == "AUX" and word == lemma and word not in _PRESENT
    if has_helper or is_modal or word.endswith("ing") or word in ("been", "'ll"):
        return {}
    is_present = word in _PRESENT or word == lemma or (word.endswith("s") and word != "was")
    return {"Tense": "Pres" if is_present else "Past", "VerbForm": "Fin"}
