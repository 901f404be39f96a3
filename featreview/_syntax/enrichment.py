"""The whole of Lewis, Xia and Jinguji's enrichment: parse the English, align, project."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence, Set
from dataclasses import dataclass, field, replace
from enum import StrEnum

from featreview._syntax import alignment, projection
from featreview._syntax.english import parser, tagging, words
from featreview._syntax.english.conventions import Convention
from featreview._syntax.examples import MAX_WORDS, Edits, Example, Link
from featreview._syntax.heads import heads_of, reattach
from featreview._syntax.linked import Linked, with_comments
from featreview._syntax.trees import Token, Tree


class Method(StrEnum):
    REFINED = "refined"
    CLASSIC = "classic"


@dataclass(frozen=True)
class Knowledge:
    """What the refined method has learned from a collection. The classic method has none."""

    associations: alignment.Associations = field(default_factory=dict)
    #: By language.
    habits: Mapping[str, projection.Habits] = field(default_factory=dict)


def parsed(examples: Sequence[Example], model: str, convention: Convention) -> Iterator[Example]:
    """Each with an English tree. The model is loaded only if one of them needs it."""
    sentences = [_english_words(example) for example in examples]
    trees = parser.parse(filter(None, sentences), model, convention)
    for example, sentence in zip(examples, sentences, strict=True):
        english = next(trees) if sentence else example.english
        yield replace(example, english=tagging.tagged(english)) if english else example


def learn(
    examples: Sequence[Example], corrected: Sequence[tuple[Example, Linked]] = ()
) -> Knowledge:
    usable = [(e, e.english) for e in examples if e.english and e.words and not e.is_too_long]
    taught = [(e, linked) for e, linked in corrected if e.words and not e.is_too_long]
    sure = [
        (e, english, alignment.align_refined(e, english, None) if e.links is None else e.links)
        for e, english in usable
    ]
    associations = alignment.associate(sure, [(e, c.english, c.links) for e, c in taught])
    trees = defaultdict(list)
    for example, english, links in sure:
        source = projection.source_words(example, english, links)
        heads = projection.project_refined(source, english, projection.Habits())
        trees[example.language].append((source, heads))
    habits = {name: projection.Habits(projection.learn_directions(t)) for name, t in trees.items()}
    changes = defaultdict(list)
    for example, linked in taught:
        source = projection.source_words(example, linked.english, linked.links)
        own = habits.setdefault(example.language, projection.Habits())
        heads = projection.project_refined(source, linked.english, own)
        changes[example.language].append((source, heads, heads_of(linked.source)))
    for name, each in changes.items():
        habits[name] = replace(habits[name], moves=projection.learn_moves(each))
    return Knowledge(associations, habits)


def enrich(example: Example, knowledge: Knowledge | None, edits: Edits | None = None) -> Linked:
    """By the classic method if there is no knowledge. An example's own tree is kept."""
    edits = edits or Edits()
    english = Tree([]) if example.is_too_long or not example.english else example.english
    english = _reattached(english, edits.english_heads)
    links = set(_links(example, knowledge)) if english.tokens else set()
    links = {link for link in links | set(edits.links) if edits.links.get(link, True)}
    tree = example.tree or _projected(example, english, links, knowledge, edits)
    tree = _relabelled(_reattached(tree, edits.heads) if example.tree else tree, edits)
    if (not example.tree or tree.comment("brackets")) and not example.is_too_long:
        tree = with_comments(tree, {"brackets": projection.brackets(tree)})
    return Linked(tree, english, links)


def _english_words(example: Example) -> list[str]:
    """Nothing if there is nothing to parse. Given links count the words between spaces."""
    if example.english or example.is_too_long:
        return []
    text = example.translation
    return (words.tokenise(text) if example.links is None else text.split())[: 2 * MAX_WORDS]


def _links(example: Example, knowledge: Knowledge | None) -> Set[Link]:
    """From the English tree as parsed, so that correcting a head moves no link."""
    if example.links is not None or not example.english:
        return example.links or set()
    if knowledge is None:
        return alignment.align_classic(example, example.english)
    return alignment.align_refined(example, example.english, knowledge.associations)


def _projected(
    example: Example, english: Tree, links: Set[Link], knowledge: Knowledge | None, edits: Edits
) -> Tree:
    source = projection.source_words(example, english, links)
    if example.is_too_long or not source:
        heads = [0, 0, *[1] * len(example.words)]
    elif knowledge is None:
        heads = projection.project_classic(source, english)
    else:
        habits = knowledge.habits.get(example.language, projection.Habits())
        heads = projection.project_refined(source, english, habits)
    for word, head in edits.heads.items():
        reattach(heads, word, head)
    tokens = projection.labelled(example, source, heads, english)
    comments = {
        "sent_id": example.name,
        "language": example.language,
        "judgement": example.judgement,
        "text": " ".join(example.words) or "_",
        "gloss": "" if example.glosses == example.word_glosses else " ".join(example.glosses),
        "text_en": example.translation,
        "note": example.note,
        "flag": example.flag,
    }
    # CoNLL-U has no sentence without a word.
    return with_comments(Tree(tokens or [Token("_", upos="X", head=0, deprel="root")]), comments)


def _reattached(tree: Tree, changes: Mapping[int, int]) -> Tree:
    if not changes:
        return tree
    heads = heads_of(tree)
    for word, head in changes.items():
        reattach(heads, word, head)
    tokens = [
        replace(token, head=head, deprel=_relation_under(head, token.deprel), deps=())
        if head != token.head
        else token
        for token, head in zip(tree.tokens, heads[1:], strict=True)
    ]
    return replace(tree, tokens=tokens)


def _relation_under(head: int, relation: str) -> str:
    return "root" if not head else "dep" if relation in ("root", "") else relation


def _relabelled(tree: Tree, edits: Edits) -> Tree:
    tokens = list(tree.tokens)
    for word, relation in edits.relations.items():
        token = tokens[word - 1]
        tokens[word - 1] = replace(token, deprel=_relation_under(token.head or 0, relation))
    for word, upos in edits.parts_of_speech.items():
        tokens[word - 1] = replace(tokens[word - 1], upos=upos)
    return replace(tree, tokens=tokens)
