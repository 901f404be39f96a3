"""A source tree with its English tree and the links, which CoNLL-U carries in its comments."""

from collections.abc import Set
from dataclasses import dataclass, replace

from featreview._syntax.examples import Link
from featreview._syntax.trees import Token, Tree, find_cycle

_COLUMNS = ("en_form", "en_lemma", "en_upos", "en_feats", "en_head", "en_deprel")
_LINKS = "alignment"


@dataclass(frozen=True)
class Linked:
    source: Tree
    #: Without words where there is no translation.
    english: Tree
    links: Set[Link]

    @classmethod
    def of(cls, tree: Tree) -> "Linked":
        """Comments that do not describe a tree, as another program's may not, are passed over."""
        said = {name.strip(): text for name, _, text in (c.partition("=") for c in tree.comments)}
        try:
            rows = zip(*(said.get(name, "").split() for name in _COLUMNS), strict=True)
            english = Tree([_token(*row) for row in rows])
            pairs = [pair.split("-") for pair in said.get(_LINKS, "").split()]
            links = {(int(source) + 1, int(target) + 1) for source, target in pairs}
        except ValueError:
            return cls(tree, Tree([]), set())
        heads = [token.head or 0 for token in english.tokens]
        if not all(0 <= head <= len(heads) for head in heads) or find_cycle(heads):
            return cls(tree, Tree([]), set())
        inside = {(s, t) for s, t in links if s <= len(tree.tokens) and t <= len(heads)}
        return cls(tree, english, inside)

    def as_tree(self) -> Tree:
        if not self.english.tokens:
            return self.source
        rows = [_cells(token) for token in self.english.tokens]
        values = dict(zip(_COLUMNS, map(" ".join, zip(*rows, strict=True)), strict=True))
        values[_LINKS] = " ".join(f"{s - 1}-{t - 1}" for s, t in sorted(self.links))
        return with_comments(self.source, values)


def with_comments(tree: Tree, values: dict[str, str]) -> Tree:
    """In place of those of the same names. An empty value removes its comment."""
    kept = [c for c in tree.comments if c.partition("=")[0].strip() not in values]
    return replace(tree, comments=kept + [f"{n} = {value}" for n, value in values.items() if value])


def _cells(token: Token) -> list[str]:
    feats = "|".join(f"{name}={value}" for name, value in token.feats.items())
    cells = (token.form, token.lemma, token.upos, feats, str(token.head or 0), token.deprel)
    return ["_".join(cell.split()) or "_" for cell in cells]


def _token(form: str, *cells: str) -> Token:
    lemma, upos, feats, head, deprel = ("" if cell == "_" else cell for cell in cells)
    features = {k: v for k, _, v in (pair.partition("=") for pair in feats.split("|") if pair)}
    return Token(form, lemma, upos, "", features, int(head), deprel)
