"""What a grammar is learned from."""

from collections.abc import Iterator, Sequence, Set
from dataclasses import dataclass, replace

from featreview._engine.structures import FeatureStructure
from featreview._syntax.alignment import align_refined
from featreview._syntax.english import parser, words
from featreview._syntax.english.conventions import Convention
from featreview._syntax.english.tagging import tagged
from featreview._syntax.examples import Example, Link
from featreview._syntax.trees import Token, Tree


@dataclass(frozen=True, slots=True)
class Pair:
    """A sentence of the studied language, of which only forms and lemmas count, and its English."""

    source: Tree
    english: Tree
    #: Learned if None.
    links: Set[Link] | None = None
    #: Glosses leave words unlinked. Learned links are added between such words.
    links_are_partial: bool = False
    #: What the sentence means, if it comes from a corpus. It tells homophones apart.
    structure: FeatureStructure | None = None


def with_trees(sentences: Sequence[Tree], model: str | None) -> Iterator[Tree]:
    """English, parsed where it has no heads. Without a `model`, all hangs under the first verb.

    Every run of words is well-formed in such a tree, so the grammar is one of strings.
    """
    bare = [[token.form for token in each.tokens] for each in sentences if lacks_heads(each)]
    parsed: Iterator[Tree] = map(_flat, bare)
    if model is not None:
        parsed = map(_with_main_verb, parser.parse(bare, model, Convention.UD))
    for sentence in sentences:
        yield tagged(next(parsed) if lacks_heads(sentence) else sentence)


def _with_main_verb(tree: Tree) -> Tree:
    """A question that opens with "does" has another verb, even if the parser finds none.

    In a short one it often takes the verb for a noun or a preposition: "does Sue like Ali".
    """
    tokens = tree.tokens
    if not tokens or tokens[0].form.lower() not in ("do", "does", "did"):
        return tree
    later = enumerate(tokens[2:], 3)
    verb = next((n for n, token in later if "VERB" in words.classes(words.plain(token.form))), 0)
    if not verb or any(token.upos == "VERB" for token in tokens[1:]):
        return tree

    def mended(n: int, token: Token) -> Token:
        if n == 1:
            return replace(token, upos="AUX", head=verb, deprel="aux")
        if n == verb:
            return replace(token, upos="VERB", xpos="VB", head=0, deprel="root")
        if token.head and token.head not in (1, verb) and (token.head < verb) == (n < verb):
            return token
        relation = "punct" if token.upos == "PUNCT" else "nsubj" if n < verb else "obj"
        return replace(token, head=verb, deprel=relation)

    return Tree([mended(n, token) for n, token in enumerate(tokens, 1)])


def lacks_heads(sentence: Tree) -> bool:
    return any(token.head is None for token in sentence.tokens)


def by_glosses(source: Tree, english: Tree) -> Pair:
    """With the links that the source's glosses give, if it has any."""
    glosses = tuple(token.misc.get("Gloss", "") for token in source.tokens)
    if not any(glosses) or not english.tokens:
        return Pair(source, english)
    example = Example(tuple(token.form for token in source.tokens), glosses)
    return Pair(source, english, align_refined(example, english, None), links_are_partial=True)


def _flat(forms: list[str]) -> Tree:
    verbs = (n for n, form in enumerate(forms, 1) if "VERB" in words.classes(words.plain(form)))
    root = next(verbs, 1)
    return Tree([Token(form, head=0 if n == root else root) for n, form in enumerate(forms, 1)])
