"""The paper's example as a small corpus: HATE is never asked about."""

from itertools import permutations

from featreview._formats.conllu import write_conllu
from featreview._syntax.grammar.pairs import Pair
from featreview._syntax.trees import Token, Tree

NAMES = ("john", "mary", "bill", "sue")


def bare(text):
    return Tree([Token(word) for word in text.split()])


def english(text):
    """Each word as form/lemma/UPOS/head/relation."""
    cells = (word.split("/") for word in text.split())
    return Tree([Token(f, lemma, upos, head=int(h), deprel=r) for f, lemma, upos, h, r in cells])


def statement(a, verb, b, links=None):
    tree = english(f"{a}/{a}/PROPN/2/nsubj {verb}s/{verb}/VERB/0/root {b}/{b}/PROPN/2/obj")
    return Pair(bare(f"{a} {verb} {b}".upper()), tree, links)


def question(a, verb, b, links=None):
    words = f"does/do/AUX/3/aux {a}/{a}/PROPN/3/nsubj {verb}/{verb}/VERB/0/root {b}/{b}/PROPN/3/obj"
    return Pair(bare(f"{a} {verb} {b} FUN_Q".upper()), english(words), links)


def three_sentences():
    straight = {(1, 1), (2, 2), (3, 3)}
    return [
        statement("john", "like", "mary", straight),
        statement("bill", "hate", "sue", straight),
        question("sue", "like", "john", {(1, 2), (2, 3), (3, 4), (4, 1)}),
    ]


def three_dozen():
    return [
        make(a, verb, b)
        for a, b in permutations(NAMES, 2)
        for make, verb in ((statement, "like"), (statement, "hate"), (question, "like"))
    ]


def as_text(trees):
    return "".join(" ".join(token.form for token in tree.tokens) + "\n" for tree in trees)


def as_conllu(trees):
    return "".join(write_conllu(trees))
