"""What a collection shows of its language: where heads stand, and what people keep correcting."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field

from featreview._syntax.heads import reattach
from featreview._syntax.projection._words import Word

Words = Mapping[int, Word]

#: A move is learned once it would have mended this many more heads than it would have spoilt.
_LEAST_GAIN = 2


@dataclass(frozen=True)
class Habits:
    #: By part of speech, the share of words whose head follows them. "" stands for all.
    directions: Mapping[str, float] = field(default_factory=dict)
    #: By a word's situation, where people move it after projection.
    moves: Mapping[str, str] = field(default_factory=dict)

    @property
    def is_head_final(self) -> bool:
        return self.head_follows("NOUN") > 0.5

    def head_follows(self, upos: str) -> float:
        return self.directions.get(upos, self.directions.get("", 0.5))

    def apply_moves(self, words: Words, heads: list[int]) -> None:
        for number in words if self.moves else ():
            known = (self.moves[s] for s in _situations(number, words, heads) if s in self.moves)
            head = _destinations(number, heads).get(next(known, ""))
            if head is not None:
                reattach(heads, number, head)


def learn_directions(trees: Iterable[tuple[Words, Sequence[int]]]) -> dict[str, float]:
    """From linked words only, since the others were attached by guessing."""
    follows: Counter[str] = Counter()
    total: Counter[str] = Counter()
    for words, heads in trees:
        for number, word in words.items():
            if word.linked and heads[number] and word.upos != "PUNCT":
                total.update((word.upos, ""))
                follows.update((word.upos, "") if heads[number] > number else ())
    overall = (follows[""] + 1) / (total[""] + 2)
    return {upos: round((follows[upos] + 2 * overall) / (total[upos] + 2), 3) for upos in total}


def learn_moves(trees: Iterable[tuple[Words, Sequence[int], Sequence[int]]]) -> dict[str, str]:
    """Each tree comes with its projected heads and its corrected ones."""
    right: dict[str, Counter[str]] = defaultdict(Counter)
    for words, projected, corrected in trees:
        for number in words:
            places = _destinations(number, projected)
            for situation in _situations(number, words, projected):
                right[situation].update(
                    m for m, head in places.items() if head == corrected[number]
                )
    best = {situation: counts.most_common(1) for situation, counts in right.items() if counts}
    return {
        situation: move
        for situation, [(move, count)] in best.items()
        if count >= 2 * right[situation]["stay"] + _LEAST_GAIN
    }


def _situations(number: int, words: Words, heads: Sequence[int]) -> Iterator[str]:
    """The most particular first."""
    word, head = words[number], heads[number]
    above = f"{'before' if head > number else 'after'} {words[head].upos}" if head else "root"
    if word.gloss.key:
        yield f"“{word.gloss.key}” {above}"
    yield f"{word.upos} {'linked' if word.linked else 'unlinked'} {above}"


def _destinations(number: int, heads: Sequence[int]) -> dict[str, int]:
    head = heads[number]
    places = {"stay": head, "grandparent": heads[head], "next": number + 1, "previous": number - 1}
    places = {m: n for m, n in places.items() if 0 < n < len(heads) or m == "stay"}
    return places | {"root": 0}
