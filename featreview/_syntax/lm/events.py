"""A treebank as the events that a model predicts: every word once, with the one above it."""

from array import array
from collections import defaultdict
from collections.abc import Collection, Iterable, Sequence
from dataclasses import dataclass, replace
from itertools import count

import numpy as np

from featreview._engine.arrays import Flags, Ints, offsets
from featreview._engine.text import LetterCase, letter_case_of
from featreview._syntax.lm._structure import structure
from featreview._syntax.lm.options import RELATION, Options, Unit
from featreview._syntax.trees import Token, Tree

#: Every vocabulary begins with these.
SYMBOLS = UNKNOWN, START, END = "<unk>", "<s>", "</s>"
UNKNOWN_ID, START_ID, END_ID = range(3)


@dataclass(frozen=True, slots=True)
class Events:
    """Event 0 is the start symbol, over every root, and is never predicted.

    An n-gram belongs to the event at its lower end. So it is counted once however many paths run
    through it, and twice if it occurs twice.
    """

    #: With the letter case settled.
    options: Options
    vocabulary: list[str]
    #: For each event: its word, the event above it, and its sentence's position in the treebank.
    words: Ints
    heads: Ints
    sentences: Ints
    #: The first line of each sentence that was left out because it has no tree.
    treeless: Sequence[int] = ()

    @classmethod
    def of(cls, trees: Iterable[Tree], options: Options) -> "Events":
        types: dict[tuple[str, ...], int] = defaultdict(count().__next__)
        typed, local_heads, sizes, treeless = array("q"), array("q"), array("q"), []
        for tree in trees:
            if (found := structure(tree, options)) is None:
                treeless.append(tree.line)
            tokens, above = found or ([], [])
            typed.extend(map(types.__getitem__, _types(tokens, options)))
            local_heads.extend(above)
            sizes.append(len(tokens))
        columns = np.array(typed), np.array(local_heads), np.array(sizes)
        return replace(cls.of_columns(options, types, *columns), treeless=treeless)

    @classmethod
    def of_columns(
        cls,
        options: Options,
        types: Collection[tuple[str, ...]],
        typed: Ints,
        local_heads: Ints,
        sizes: Ints,
    ) -> "Events":
        """Each word's place in `types` and its head within its sentence; each sentence's size."""
        options = _with_letter_case(options, types)
        ids = dict(zip(SYMBOLS, count()))
        spelt = [ids.setdefault(options.symbol(*each), len(ids)) for each in types]
        sentences = np.repeat(np.arange(len(sizes)), sizes)
        before = offsets(sizes)
        words = np.append(START_ID, np.array(spelt, np.int64)[typed])
        heads = np.append(0, np.where(local_heads, local_heads + before[sentences], 0))
        events = cls(options, list(ids), words, heads, np.append(-1, sentences))
        return events._with_end_symbols() if options.end_symbols else events

    def __len__(self) -> int:
        return len(self.words) - 1

    def sentence_count(self) -> int:
        return len(np.unique(self.sentences[self.heads == 0])) - 1

    def select(self, wanted: Flags) -> "Events":
        """Whole sentences, marked event by event. The vocabulary shrinks to theirs."""
        wanted = np.append(True, wanted[1:])
        used = np.union1d(self.words[wanted], range(len(SYMBOLS)))
        return Events(
            self.options,
            [self.vocabulary[word] for word in used.tolist()],
            np.searchsorted(used, self.words[wanted]),
            (np.cumsum(wanted) - 1)[self.heads[wanted]],
            self.sentences[wanted],
        )

    def _with_end_symbols(self) -> "Events":
        leaves = np.flatnonzero(np.bincount(self.heads, minlength=len(self.heads)) == 0)
        return replace(
            self,
            words=np.append(self.words, np.full(len(leaves), END_ID)),
            heads=np.append(self.heads, leaves),
            sentences=np.append(self.sentences, self.sentences[leaves]),
        )


def _types(tokens: list[Token], options: Options) -> Iterable[tuple[str, ...]]:
    """As typed. Spelling them is left until the end, when each needs it only once."""
    if options.unit is Unit.FORM:
        texts = [token.form for token in tokens]
    elif options.unit is Unit.LEMMA:
        texts = [token.lemma or token.form for token in tokens]
    else:
        texts = [token.upos for token in tokens]
    values = [
        [token.deprel if name == RELATION else token.feats.get(name, "") for token in tokens]
        for name in options.features
    ]
    return zip(texts, *values, strict=True)


def _with_letter_case(options: Options, types: Collection[tuple[str, ...]]) -> Options:
    if options.letter_case is not LetterCase.AUTO:
        return options
    return replace(options, letter_case=letter_case_of([each[0] for each in types]))
