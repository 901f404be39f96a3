"""Families of English words that enter the same templates."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping

from featreview._syntax.grammar.english import Lexeme
from featreview._syntax.trees import Token, Tree

#: The families of each verb, by its lemma.
VerbFamilies = Mapping[str, tuple[str, ...]]

_OTHER_FAMILIES = {
    "NOUN": "noun",
    "PROPN": "name",
    "ADJ": "adjective",
    "ADV": "adverb",
    "NUM": "number",
}
#: In the order in which a family's name lists them. A passive's subject is the verb's object.
_COMPLEMENTS = {
    "particle": ("compound:prt", "prt"),
    "recipient": ("iobj", "dative"),
    "object": ("obj", "dobj", "nsubj:pass", "nsubjpass"),
    "predicate": ("xcomp", "acomp", "oprd"),
    "clause": ("ccomp",),
}
#: A frame that a verb has less often than this share of its commonest may be the parser's mistake.
_LEAST_SHARE = 0.25


def learn_families(trees: Iterable[Tree]) -> VerbFamilies:
    """A family for each valency frame: "verb", "verb + object", "verb + particle + object"."""
    frames: dict[str, Counter[str]] = defaultdict(Counter)
    for tree in trees:
        children = tree.children()
        for number, token in enumerate(tree.tokens, 1):
            if token.upos == "VERB":
                relations = {_relation(tree.tokens[n - 1], n > number) for n in children[number]}
                frames[(token.lemma or token.form).lower()][_frame(relations)] += 1
    return {
        lemma: tuple(sorted(f for f, n in seen.items() if n >= _LEAST_SHARE * max(seen.values())))
        for lemma, seen in frames.items()
    }


def families_of(lexeme: Lexeme, verbs: VerbFamilies) -> tuple[str, ...]:
    if lexeme.upos == "VERB":
        return verbs.get(lexeme.lemma.lower(), ())
    return (_OTHER_FAMILIES[lexeme.upos],)


def _relation(token: Token, follows: bool) -> str:
    """A tree with bare heads still shows most objects."""
    is_object = follows and token.upos in ("NOUN", "PROPN", "PRON")
    return "obj" if token.deprel in ("", "dep") and is_object else token.deprel


def _frame(relations: set[str]) -> str:
    parts = [name for name, marks in _COMPLEMENTS.items() if relations.intersection(marks)]
    if not parts and relations & {"obl", "prep"}:
        parts = ["preposition"]
    return " + ".join(["verb", *parts])
