"""From the trees of spaCy's English models, which follow ClearNLP, to a treebank's convention."""

from enum import StrEnum

from featreview._syntax.heads import ancestors, heads_of
from featreview._syntax.trees import Token, Tree


class Convention(StrEnum):
    #: Universal Dependencies.
    UD = "ud"
    #: Xia and Lewis's: like UD, but a preposition or "'s" heads its noun, and a coordination or
    #: a name is headed by its last member.
    PREPOSITIONS = "prepositions"


_RELATIONS = {
    **{"ROOT": "root", "dobj": "obj", "dative": "iobj", "attr": "xcomp", "acomp": "xcomp"},
    **{"oprd": "xcomp", "nsubjpass": "nsubj:pass", "csubjpass": "csubj:pass", "neg": "advmod"},
    **{"auxpass": "aux:pass", "poss": "nmod:poss", "relcl": "acl:relcl", "prt": "compound:prt"},
    **{"npadvmod": "obl:unmarked", "predet": "det:predet", "preconj": "cc:preconj"},
    **{"intj": "discourse", "quantmod": "advmod", "meta": "dep", "agent": "obl:agent"},
    **{"prep": "obl", "pobj": "obj", "pcomp": "ccomp"},
}
_NOMINAL = ("NOUN", "PROPN", "PRON", "NUM", "DET")


def converted(tree: Tree, convention: Convention) -> Tree:
    """Changes the tree that it is given."""
    editor = _Editor(tree)
    editor.join_sentences()
    if convention == Convention.UD:
        editor.lower_prepositions()
    editor.lower_copulas()
    if convention == Convention.UD:
        editor.raise_objects()
        editor.head_first()
    else:
        editor.head_last()
    editor.relabel()
    return tree


class _Editor:
    def __init__(self, tree: Tree) -> None:
        self.tree = tree
        self.words = dict(enumerate(tree.tokens, 1))

    def under(self, head: int, *relations: str) -> list[int]:
        return [
            number
            for number, word in self.words.items()
            if word.head == head and (not relations or word.deprel in relations)
        ]

    def promote(self, child: int, relation: str, *, keeping: tuple[str, ...] = ()) -> None:
        """A word takes its head's place and dependents. The head goes under it as `relation`."""
        new = self.words[child]
        head = new.head or 0
        old = self.words[head]
        for number in self.under(head):
            if self.words[number].deprel not in keeping:
                self.words[number].head = child
        new.head, new.deprel = old.head, old.deprel
        old.head, old.deprel = child, relation

    def join_sentences(self) -> None:
        first, *others = self.under(0)
        for number in others:
            word = self.words[number]
            word.head, word.deprel = first, "punct" if word.upos == "PUNCT" else "parataxis"

    def lower_prepositions(self) -> None:
        # From the right, so that "out of the house" is done from the inside.
        for number, word in reversed(self.words.items()):
            objects = self.under(number, "pobj", "pcomp")
            if not objects and word.upos == "ADP":
                objects = [n for n in self.under(number, "prep") if n > number]
            if objects:
                is_clause = self.words[objects[0]].upos in ("VERB", "AUX")
                if word.deprel == "dative" or (is_clause and word.deprel == "prep"):
                    word.deprel = "advcl" if is_clause else "prep"
                self.promote(objects[0], "mark" if is_clause else "case")

    def lower_copulas(self) -> None:
        for number, word in self.words.items():
            if word.lemma != "be" or not self.under(number):
                continue
            predicates = self.under(number, "acomp") or self.under(number, "attr")[-1:]
            places = [n for n in self.under(number, "prep", "advmod") if self._is_place(n, number)]
            if self.under(number, "expl"):
                word.upos = "VERB"
                for subject in self.under(number, "attr"):
                    self.words[subject].deprel = "nsubj"
            elif predicates or places:
                self.promote((predicates or places)[0], "cop")

    def _is_place(self, number: int, copula: int) -> bool:
        word = self.words[number]
        return word.lemma == "where" or (number > copula and word.upos != "PART")

    def raise_objects(self) -> None:
        """In "wants him to go" and "made him go", "him" is the object of the first verb."""
        for number, word in self.words.items():
            marks = {self.words[n].lemma for n in self.under(number, "aux", "mark", "auxpass")}
            is_bare = word.xpos == "VB" and not marks
            if word.deprel == "ccomp" and (is_bare or ("to" in marks and "for" not in marks)):
                for subject in self.under(number, "nsubj", "nsubjpass"):
                    self.words[subject].head, self.words[subject].deprel = word.head, "dobj"
                    word.deprel = "xcomp"

    def head_first(self) -> None:
        for number, word in self.words.items():
            conjuncts = [n for n in self.under(word.head or 0, "conj") if n > number]
            is_between = word.form == "," and word.head is not None and word.head < number
            if conjuncts and (word.deprel == "cc" or is_between):
                word.head = conjuncts[0]
        for number, word in self.words.items():
            head = self.words.get(word.head or 0)
            if head and word.deprel == head.deprel == "conj":
                word.head = head.head
            names = [n for n in self.under(number, "compound") if self.words[n].upos == "PROPN"]
            if names and word.upos == "PROPN":
                for name in names:
                    self.words[name].deprel = "flat"
                self.promote(names[0], "flat")

    def head_last(self) -> None:
        for number, word in self.words.items():
            head = self.words.get(word.head or 0)
            is_possessive = word.deprel == "case" and word.xpos == "POS"
            if head and (is_possessive or (word.deprel == "conj" and number > (word.head or 0))):
                moving = {"cc", "conj", "punct"} if word.deprel == "conj" else set()
                staying = {self.words[n].deprel for n in self.under(word.head or 0)} - moving
                self.promote(number, "conj" if moving else "nmod", keeping=tuple(staying))

    def relabel(self) -> None:
        heads = heads_of(self.tree)
        for number, word in self.words.items():
            above = [self.words[n] for n in ancestors(heads, number)]
            if word.feats.get("PronType") == "Int" and any(
                w.deprel in ("relcl", "acl:relcl") for w in above
            ):
                word.feats = {**word.feats, "PronType": "Rel"}
            word.deprel = self._relation(word)

    def _relation(self, word: Token) -> str:
        head = self.words.get(word.head or 0)
        if word.deprel == "aux" and word.upos == "PART":
            return "mark"
        if word.deprel in ("prep", "advcl") and head and head.upos in _NOMINAL:
            is_predicate = self.under(word.head or 0, "cop")
            if not is_predicate:
                return "nmod" if word.deprel == "prep" else "acl"
        return _RELATIONS.get(word.deprel, word.deprel) or "dep"
