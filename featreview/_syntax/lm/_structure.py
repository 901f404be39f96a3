"""The paper's simplified structure: the words that a model sees, and the one above each."""

import unicodedata
from dataclasses import replace

from featreview._syntax.lm.options import Options
from featreview._syntax.trees import Token, Tree

#: Words, and the head of each: its number, counted from 1, or 0 for the start symbol.
Structure = tuple[list[Token], list[int]]

_AUXILIARIES = ("aux", "cop")
_FUNCTION_RELATIONS = {*_AUXILIARIES, "case", "clf", "det", "expl", "mark"}
_FUNCTION_TAGS = {"ADP", "AUX", "DET", "PART", "SCONJ"}


def structure(tree: Tree, options: Options) -> Structure | None:
    """None if a tree is needed and the sentence has none."""
    tokens = tree.tokens
    has_heads = any(token.head is not None for token in tokens)
    if options.strings:
        heads = [token.head or 0 for token in tokens]
    elif (options.enhanced or not has_heads) and any(token.deps for token in tokens):
        tokens, heads = _spanning_tree(tree)
    elif has_heads:
        heads = [token.head or 0 for token in tokens]
    else:
        return None
    if not (options.punctuation and options.function_words):
        tokens, heads = _pruned(tokens, heads, options)
    return tokens, list(range(len(tokens))) if options.strings else heads


def _spanning_tree(tree: Tree) -> Structure:
    """Depth first and left to right. An arc to a word that was reached before is dropped."""
    nodes = {str(number): token for number, token in enumerate(tree.tokens, 1)} | tree.empty_nodes
    names = sorted(nodes, key=lambda name: [*map(int, name.split("."))], reverse=True)
    arcs: dict[str, list[tuple[str, str]]] = {}
    for name in names:
        for head, relation in nodes[name].deps or [(str(nodes[name].head), nodes[name].deprel)]:
            arcs.setdefault(head, []).append((name, relation))
    # What no arc from the root leads to waits at the bottom, and becomes a root of its own.
    has_head = {name for head in arcs.keys() & nodes for name, _ in arcs[head]}
    stack = [
        (name, nodes[name].deprel, 0) for name in sorted(names, key=lambda n: n not in has_head)
    ]
    stack += [(name, relation, 0) for name, relation in arcs.get("0", ())]
    tokens, heads = [], []
    while stack:
        name, relation, above = stack.pop()
        if token := nodes.pop(name, None):
            tokens.append(replace(token, deprel=relation))
            heads.append(above)
            stack += [(name, relation, len(tokens)) for name, relation in arcs.get(name, ())]
    return tokens, heads


def _pruned(tokens: list[Token], heads: list[int], options: Options) -> Structure:
    """The dependents of a word that is left out move up to its head."""
    tokens, numbers = list(tokens), {0: 0}
    for number, (token, head) in enumerate(zip(tokens, heads, strict=True), 1):
        if not options.function_words and _is_function_word(token):
            if head and options.features and token.feats:
                tokens[head - 1] = _with_features(tokens[head - 1], token)
        elif options.punctuation or not _is_punctuation(token):
            numbers[number] = len(numbers)
    kept = list(numbers)[1:]
    for number in kept:
        passed, head = [], heads[number - 1]
        while head not in numbers:
            passed.append(head)
            head = heads[head - 1]
        numbers |= dict.fromkeys(passed, numbers[head])
    return [tokens[n - 1] for n in kept], [numbers[heads[n - 1]] for n in kept]


def _with_features(head: Token, word: Token) -> Token:
    """As in an f-structure. It is the auxiliary that agrees with the subject, so its values win."""
    if word.deprel.partition(":")[0] in _AUXILIARIES or word.upos == "AUX":
        return replace(head, feats={**head.feats, **word.feats})
    return replace(head, feats={**word.feats, **head.feats})


def _is_function_word(token: Token) -> bool:
    relation = token.deprel.partition(":")[0]
    if relation in ("", "dep"):
        return token.upos in _FUNCTION_TAGS
    return relation in _FUNCTION_RELATIONS


def _is_punctuation(token: Token) -> bool:
    if token.upos:
        return token.upos == "PUNCT"
    return all(unicodedata.category(character)[0] == "P" for character in token.form)
