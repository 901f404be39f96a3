"""What a pattern can ask of a word: its columns, and what follows from the tree."""

from functools import cached_property

from featreview._syntax.heads import ancestors, heads_of
from featreview._syntax.trees import Tree

_COLUMNS = {"form", "lemma", "upos", "xpos", "deprel"}
_CLAUSAL = {"ccomp", "xcomp", "advcl", "acl", "csubj", "parataxis"}
_OF_A_CLAUSE = {"nsubj", "csubj", "cop"}


class Words:
    def __init__(self, tree: Tree) -> None:
        self.tree = tree
        self.tokens = tree.tokens

    @cached_property
    def heads(self) -> list[int]:
        return heads_of(self.tree)

    def value(self, number: int, feature: str) -> str:
        """Nothing if the word lacks the feature."""
        token = self.tokens[number - 1]
        if feature in _COLUMNS:
            return str(getattr(token, feature))
        match feature:
            case "id":
                return str(number)
            case "after":
                return str(self._phrase_ends[number] + 1)
            case "clause":
                chain = (number, *ancestors(self.heads, number))
                return str(next(word for word in chain if self._heads_clause(word)))
            case "clause_tense":
                return self._clause_tense(number)
            case "person":
                return token.feats.get("Person", "3" if token.upos in ("NOUN", "PROPN") else "")
            case "gloss":
                feature = "Gloss"
        return token.feats.get(feature) or token.misc.get(feature, "")

    @cached_property
    def _children(self) -> list[list[int]]:
        return self.tree.children()

    @cached_property
    def _phrase_ends(self) -> list[int]:
        ends = list(range(len(self.heads)))
        for number, token in enumerate(self.tokens, 1):
            for head in ancestors(self.heads, number) if token.upos != "PUNCT" else ():
                ends[head] = max(ends[head], number)
        return ends

    def _relation(self, number: int) -> str:
        return self.tokens[number - 1].deprel.partition(":")[0]

    def _heads_clause(self, number: int) -> bool:
        relation = self._relation(number)
        if not self.heads[number] or relation in _CLAUSAL:
            return True
        if self.tokens[number - 1].upos == "VERB" and relation in ("dep", "conj", ""):
            return True
        return any(self._relation(child) in _OF_A_CLAUSE for child in self._children[number])

    def _clause_tense(self, number: int) -> str:
        """An auxiliary has the tense, and its participle only seems to."""
        helpers = [n for n in self._children[number] if self.tokens[n - 1].upos == "AUX"]
        tenses = (self.tokens[n - 1].feats.get("Tense") for n in (*helpers, number))
        tense = next(filter(None, tenses), "")
        is_bare = self._relation(number) == "dep" and self.tokens[number - 1].upos != "AUX"
        return tense if tense and (is_bare or self._heads_clause(number)) else ""
