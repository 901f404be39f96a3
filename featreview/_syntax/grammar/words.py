"""How often each two words were linked."""

from collections import Counter, defaultdict
from collections.abc import Mapping, Sequence
from math import log10

#: The partner of a word that has no link.
NOTHING = ""
_FLOOR = 1e-4

#: A source word and an English word, with the chance of each given the other.
Extra = tuple[str, str, float, float]


class WordTable:
    def __init__(self, counts: Mapping[tuple[str, str], int]) -> None:
        self.counts = counts
        sources: Counter[str] = Counter()
        english: Counter[str] = Counter()
        for (source, word), count in counts.items():
            sources[source] += count
            english[word] += count
        self._forward: dict[str, dict[str, float]] = defaultdict(dict)
        self._backward: dict[str, dict[str, float]] = defaultdict(dict)
        for (source, word), count in sorted(counts.items(), key=lambda x: (-x[1], x[0])):
            self._forward[source][word] = count / sources[source]
            self._backward[word][source] = count / english[word]

    def translations(self, source: str) -> Mapping[str, float]:
        """The likeliest first. Empty for a word that was never seen."""
        return self._forward.get(source, {})

    def weights(
        self, sources: Sequence[str], english: Sequence[str], extra: Extra | None = None
    ) -> tuple[float, float]:
        """Lexical weights, backward and forward: each word is explained by its best partner.

        They need no links, so a generated rule has them too. `extra` is its lexical item.
        """
        source, word, backward, forward = extra or ("", "", 0, 0)
        return (
            _weight(self._backward, english, sources, source, backward),
            _weight(self._forward, sources, english, word, forward),
        )


def _weight(
    table: dict[str, dict[str, float]],
    given: Sequence[str],
    words: Sequence[str],
    favoured: str,
    least: float,
) -> float:
    rows = [table[each] for each in (NOTHING, *given) if each in table]
    total = 0.0
    for word in words:
        best = least if word == favoured else _FLOOR
        for row in rows:
            if (chance := row.get(word, 0)) > best:
                best = chance
        total += log10(best)
    return total
