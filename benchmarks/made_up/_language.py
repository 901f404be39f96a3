"""A made-up language, and how it translates a feature structure."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from enum import Enum

from benchmarks.made_up._sounds import is_front, stem
from featreview._engine.results import Condition
from featreview._engine.structures import FeatureStructure, Slot


class Place(Enum):
    PREFIX = "prefix"
    #: After the first consonant of the stem.
    INFIX = "infix"
    SUFFIX = "suffix"
    WORD_BEFORE = "word before"
    WORD_AFTER = "word after"


@dataclass(frozen=True)
class Marker:
    expresses: Condition
    #: One form; or the allomorph for stems with back vowels, and the one for front vowels.
    forms: tuple[str, ...]
    place: Place
    #: The role whose word carries it. The empty context is the verb.
    host: str
    conditions: tuple[Condition, ...] = ()


@dataclass(frozen=True)
class Language:
    seed: int
    #: Those nearest the stem come first.
    markers: tuple[Marker, ...]
    #: The values of each slot, with those together that the language does not tell apart.
    groups: Mapping[Slot, tuple[tuple[str, ...], ...]]
    #: The order of the roles' words, with the verb as "". Any other role follows these.
    order: tuple[str, ...] = ()
    #: When this holds, the verb moves to the front.
    fronting: Condition | None = None
    spaces: bool = True

    def translate(
        self,
        structure: FeatureStructure,
        lemmas: Mapping[str, str] | str = "",
        asides: Sequence[str] = (),
    ) -> str:
        """`lemmas` gives the content word of each role and of the verb (""), or is the name of
        a lexical cluster to derive them from. `asides` are content words that never inflect.
        """
        hosts = [host for host in self.order if not host or host in structure.roles]
        hosts += [host for host in ("", *structure.roles) if host not in hosts]
        if isinstance(lemmas, str):
            lemmas = {host: f"{lemmas} {host}" for host in hosts}
        phrases = [(host, self._inflect(host, lemmas[host], structure)) for host in hosts]
        for n, aside in enumerate(asides):
            phrases.insert(1 + 2 * n % len(phrases), ("aside", [self.stem(aside)]))
        if self.fronting and _holds(self.fronting, structure):
            phrases.sort(key=lambda phrase: bool(phrase[0]))
        return (" " if self.spaces else "").join(w for _, words in phrases for w in words) + "."

    def stem(self, lemma: str) -> str:
        return stem(self.seed, lemma)

    def _inflect(self, host: str, lemma: str, structure: FeatureStructure) -> list[str]:
        root = self.stem(lemma)
        found: dict[Place, list[str]] = {place: [] for place in Place}
        for marker in self.markers:
            if marker.host == host and all(
                _holds(condition, structure) for condition in (marker.expresses, *marker.conditions)
            ):
                found[marker.place].append(marker.forms[-1 if is_front(root) else 0])
        prefixes, infixes, suffixes, before, after = found.values()
        word = "".join([*reversed(prefixes), root[0], *infixes, root[1:], *suffixes])
        return [*reversed(before), word, *after]


def _holds(condition: Condition, structure: FeatureStructure) -> bool:
    if not condition.feature:
        return condition.context in structure.roles
    return structure.value(condition.context, condition.feature) in condition.values
