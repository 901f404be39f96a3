"""How well one piece of a gloss stands for one English word, from 0 to 1."""

import unicodedata
from collections.abc import Iterator
from difflib import SequenceMatcher

from featreview._syntax.english import words
from featreview._syntax.glosses import Gloss
from featreview._syntax.trees import Token

# The roots of the English function words that do the work of a label or of another such word.
_COUNTERPARTS = """
    NEG: not no never | DEF: the | INDF: a | DEM: this that | PROX: this | DIST: that
    | FUT: will shall | COP: be | AUX: be have do will | COND: if would | POT: can may
    | COMP: that whether if | CMP: that | QUOT: that | REL: that who which | CONJ: and | INF: to
    | DAT: to for | GEN: of 's | POSS: of 's | LOC: in at on | ABL: from | ALL: to toward into
    | INS: with by | COM: with | BEN: for | CAUS: make let have | RECP: each other
    | REFL: myself yourself himself herself itself ourselves yourselves themselves
    | self: myself yourself himself herself itself ourselves yourselves themselves
    | one: a | a: one | not: no never | no: not | that: who which | which: that who | who: that
"""
_STANDS_FOR = {
    name.strip(): set(roots.split())
    for name, _, roots in (entry.partition(":") for entry in _COUNTERPARTS.split("|"))
}
#: These have an English word of their own even as affixes. Most cases and tenses have none.
_NEVER_FUSED = {"NEG", "CAUS", "COND", "REFL", "FUT"}


def matches(form: str, gloss: Gloss, token: Token) -> Iterator[tuple[str, float]]:
    """Each piece of the gloss that may stand for the token."""
    word = words.plain(token.form)
    if "PUNCT" in (gloss.upos, token.upos):
        if gloss.upos == token.upos and (form == word or (form in ".!?;。" and word in ".!?")):
            yield form, 1 if form == word else 0.6
        return
    roots = words.roots(word)
    for stem in gloss.stems:
        if score := _stem_score(stem, word, roots, token):
            yield stem, score
    for label in gloss.labels:
        if roots & _STANDS_FOR.get(label, set()) and (not gloss.stems or label in _NEVER_FUSED):
            yield label, 0.45 if gloss.stems else 0.6
        elif len(label) == 1 and token.upos == "PROPN" and token.form[0] == label == form[0]:
            yield label, 0.5
    if score := _person_score(gloss, word):
        yield "person", score
    if token.form[0].isupper() and not words.closed_class(word) and _resembles(form, word):
        yield gloss.stems[0] if gloss.stems else form, 0.55


def _stem_score(stem: str, word: str, roots: frozenset[str], token: Token) -> float:
    if stem == word:
        return 1
    own = words.roots(stem)
    if own & roots:
        return 0.9
    if "-" in word and own & {root for part in word.split("-") for root in words.roots(part)}:
        return 0.8
    if roots & _STANDS_FOR.get(stem, set()):
        return 0.5
    if words.closed_class(stem) or token.upos in ("ADP", "AUX", "DET"):
        return 0
    shorter = min(len(stem), len(word))
    start = max(4, shorter - 2)
    if shorter >= 4 and (stem[:start] == word[:start] or stem in word or word in stem):
        return 0.65
    return 0.55 if not words.classes(stem) and _resembles(stem, word) else 0


def _person_score(gloss: Gloss, word: str) -> float:
    """A free pronoun comes before a verb's agreement."""
    pronoun = words.pronoun_features(word)
    if "Person" not in pronoun or pronoun["Person"] != gloss.feats.get("Person"):
        return 0
    number = gloss.feats.get("Number", "").replace("Dual", "Plur")
    for own, name in ((number, "Number"), (gloss.feats.get("Gender"), "Gender")):
        if own and pronoun.get(name, own) not in (own, "Neut"):
            return 0
    return 0.75 if gloss.upos == "PRON" else 0.4


def _resembles(form: str, word: str) -> bool:
    """A name, as two languages spell it."""
    letters = unicodedata.normalize("NFD", form.lower().partition("-")[0][:40])
    name = "".join(filter(str.isalpha, letters))
    return len(name) > 2 and SequenceMatcher(None, name, word[:40]).ratio() >= 0.65
