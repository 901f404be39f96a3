"""Filling frames with words and values, which gives every sentence of a design."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import product
from math import prod
from typing import NamedTuple

from featreview._engine.sentences import Sentence
from featreview._engine.structures import NONE, FeatureStructure
from featreview._formats.problems import quoted
from featreview._formats.structures import assignment
from featreview._questionnaire._document import Entry
from featreview._questionnaire._english import Speaker, Unworded
from featreview._questionnaire._rules import Conditions, Line, Template, hold
from featreview._questionnaire._vocabulary import ROLE, TOP, WORD, Choices, Cluster


@dataclass(frozen=True)
class Frame:
    entry: Entry
    clusters: Sequence[Cluster]
    vary: Sequence[Choices]
    english: Template

    @property
    def size(self) -> int:
        return len(self.clusters) * sum(prod(map(len, line.values())) for line in self.vary)

    def combinations(self) -> Iterator[dict[str, str]]:
        for line in self.vary:
            yield from (dict(zip(line, chosen, strict=True)) for chosen in product(*line.values()))


@dataclass(frozen=True)
class Grammar:
    roles: frozenset[str]
    usual: Sequence[tuple[Conditions, dict[str, str]]]
    phrases: Mapping[str, Sequence[Line]]
    context: Sequence[Line]


class Item(NamedTuple):
    """A sentence, with the frame that first gave it."""

    frame: str
    sentence: Sentence


def fill_frames(frames: Sequence[Frame], grammar: Grammar) -> list[Item]:
    """Each sentence once. Reports what has no English, or reads the same as another meaning."""
    cluster_names: dict[frozenset[tuple[str, str]], str] = {}
    taken: set[str] = set()
    by_wording: dict[tuple[str, str], Item] = {}
    for frame in frames:
        for cluster in frame.clusters:
            words = frozenset((place, word.forms[WORD]) for place, word in cluster.items())
            if words not in cluster_names:
                cluster_names[words] = _new_name(cluster, taken)
            for chosen in frame.combinations():
                try:
                    sentence = _sentence(frame, cluster, cluster_names[words], chosen, grammar)
                except Unworded as error:
                    frame.entry.error(str(error))
                    continue
                item = Item(frame.entry.key, sentence)
                first = by_wording.setdefault((sentence.source, sentence.context), item)
                if first.sentence != sentence:
                    frame.entry.error(_clash(first, sentence))
    return list(by_wording.values())


def _new_name(cluster: Cluster, taken: set[str]) -> str:
    name = plain = "-".join(word.forms[WORD].replace(" ", "-") for word in cluster.values())
    number = 1
    while name.casefold() in taken:
        name = f"{plain}-{(number := number + 1)}"
    taken.add(name.casefold())
    return name


def _clash(first: Item, second: Sentence) -> str:
    ours, theirs = set(first.sentence.structure.assignments), set(second.structure.assignments)
    what = min((a.feature for a in ours ^ theirs), default="")
    return (
        f"The English and the context do not show {quoted(what) if what else 'the roles'}: a "
        f"sentence reads the same as another of the frame {quoted(first.frame)}. "
        "Add a line to [context] or to a phrase."
    )


def _sentence(
    frame: Frame, cluster: Cluster, name: str, chosen: dict[str, str], grammar: Grammar
) -> Sentence:
    roles = _roles(cluster, chosen, grammar)
    prefixes = ["", *(f"{role}." for role in roles)]
    facts = {ROLE: TOP}
    for role in roles:
        facts[role] = facts[f"{role}.{ROLE}"] = role.rpartition(".")[2]
    values: dict[str, str] = {}
    for place, word in cluster.items():
        facts.setdefault(place, word.forms[WORD])
        facts |= {f"{place}.{form}": text for form, text in word.forms.items()}
        for feature, value in word.features.items():
            # A verb's features are those of its clause.
            owner = place if place in roles else place.rpartition(".")[0]
            facts[f"{place}.{WORD}.{feature}"] = values[f"{owner}.{feature}".lstrip(".")] = value
    values |= chosen
    facts |= values
    for prefix, (conditions, usual) in product(prefixes, grammar.usual):
        if hold(conditions, facts, prefix):
            values = {prefix + feature: value for feature, value in usual.items()} | values
    speaker = Speaker(grammar.phrases, facts | values)
    if not (source := speaker.say(frame.english)):
        raise Unworded("The English is empty.")
    context = speaker.explain(grammar.context, prefixes)
    return Sentence("", "", _structure(values, roles), name, source, context)


def _roles(cluster: Cluster, chosen: dict[str, str], grammar: Grammar) -> list[str]:
    """Those that hold a word or a feature, and those around them."""
    roles = {place for place in cluster if place.rpartition(".")[2] in grammar.roles}
    for path in (*cluster, *chosen):
        while path := path.rpartition(".")[0]:
            roles.add(path)
    return sorted(roles)


def _structure(values: dict[str, str], roles: list[str]) -> FeatureStructure:
    paths = ((path.rpartition("."), value) for path, value in values.items() if value != NONE)
    return FeatureStructure.of(
        (assignment(role.replace(".", "/"), name, value) for (role, _, name), value in paths),
        (role.replace(".", "/") for role in roles),
    )
