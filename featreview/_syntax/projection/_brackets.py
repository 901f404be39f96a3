"""Phrase brackets from a dependency tree: a phrase is a head with all that depends on it."""

from featreview._syntax.trees import Tree

_PHRASES = {
    **dict.fromkeys(("NOUN", "PROPN", "PRON", "NUM"), "NP"),
    **{"VERB": "S", "ADJ": "ADJP", "ADV": "ADVP", "ADP": "PP"},
}
_ESCAPES = str.maketrans({"(": "-LRB-", ")": "-RRB-", " ": "_"})


def brackets(tree: Tree) -> str:
    """In the Penn Treebank's notation. A phrase that another word interrupts comes in parts."""
    children = tree.children()
    text, open_phrases = [], [0]
    for number, token in enumerate(tree.tokens, 1):
        chain, head = [], token.head
        if children[number] or not head or _PHRASES.get(token.upos) == "NP":
            chain.append(number)
        while head:
            chain.append(head)
            head = tree.tokens[head - 1].head
        while open_phrases[-1] and open_phrases[-1] not in chain:
            open_phrases.pop()
            text.append(")")
        for phrase in reversed(chain[: len(chain) + 1 - len(open_phrases)]):
            open_phrases.append(phrase)
            text.append(f" ({_label(tree, phrase, children[phrase])}")
        text.append(f" ({token.upos or 'X'} {token.form.translate(_ESCAPES)})")
    return "".join(text).strip() + ")" * (len(open_phrases) - 1)


def _label(tree: Tree, head: int, dependents: list[int]) -> str:
    relations = {tree.tokens[number - 1].deprel.partition(":")[0] for number in dependents}
    if relations & {"nsubj", "csubj", "cop"}:
        return "S"
    return _PHRASES.get(tree.tokens[head - 1].upos, "XP")
