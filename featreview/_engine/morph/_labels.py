"""What a morph can stand for: a cluster of values in a context, or the presence of a role."""

from collections import defaultdict
from collections.abc import Mapping, Sequence

import numpy as np

from featreview._engine.arrays import Flags
from featreview._engine.morph._corpus import Corpus
from featreview._engine.morph._values import is_unexpressed
from featreview._engine.results import Condition
from featreview._engine.structures import NONE, Slot

#: Beyond this many labels the rarest are left out, which bounds the memory.
_MOST_LABELS = 1000


class Labels:
    """A label is named by its index. Those that every sentence has are left out."""

    def __init__(self, corpus: Corpus, groups: Mapping[Slot, Sequence[tuple[str, ...]]]) -> None:
        """`groups` holds the values of each slot, with those together that the language merges."""
        label_of = {
            (*slot, value): Condition(*slot, group)
            for slot, slot_groups in groups.items()
            for group in slot_groups
            if NONE not in group and len(slot_groups) > 1 and not is_unexpressed(slot_groups)
            for value in group
        }
        having: dict[Condition, list[int]] = defaultdict(list)
        for index, sentence in enumerate(corpus.sentences):
            for role in sentence.structure.roles:
                having[Condition(role)].append(index)
            for assignment in sentence.structure.assignments:
                if label := label_of.get(assignment):
                    having[label].append(index)
        telling = (label for label in having if len(having[label]) < len(corpus))
        commonest = sorted(telling, key=lambda label: -len(having[label]))[:_MOST_LABELS]
        self.names = sorted(commonest)
        self.index = {label: n for n, label in enumerate(self.names)}
        #: For each sentence and label, whether it holds.
        self.holds = np.zeros((len(corpus), len(self.names)), np.bool_, order="F")
        for n, label in enumerate(self.names):
            self.holds[having[label], n] = True
        self.counts = self.holds.sum(axis=0)
        self.shares = self.counts / max(len(corpus), 1)
        first: dict[object, int] = {}
        keys = (name[1:] if name.feature else name for name in self.names)
        #: For each label, the first that has the same values of the same feature in any role.
        self.families = np.array([first.setdefault(k, n) for n, k in enumerate(keys)], np.int64)
        self._of_slot: dict[Slot, list[int]] = defaultdict(list)
        for n in range(len(self)):
            self._of_slot[self.slot(n)].append(n)

    def __len__(self) -> int:
        return len(self.names)

    def slot(self, label: int) -> Slot:
        return Slot(*self.names[label][:2])

    def all_hold(self, labels: Sequence[int]) -> Flags:
        """For each sentence."""
        return np.asarray(self.holds[:, list(labels)].all(axis=1))

    def role_of(self, label: int) -> int | None:
        """The label for having its role at all, unless every sentence does."""
        return self.index.get(Condition(self.names[label].context))

    def is_role(self, label: int) -> bool:
        return not self.names[label].feature

    def entails(self, label: int, other: int) -> bool:
        """Whether the one's feature is only ever stated beside this value of the other's.

        Gender may be stated for third persons alone. Then `he` is third person, though no
        sentence contrasts it with a masculine of another person.
        """
        if self.is_role(other) or self.names[label].context != self.names[other].context:
            return False
        stated = self._stated(label) & self._stated(other)
        return bool(self.holds[stated, other].mean() > 0.98) if stated.any() else False

    def rivals(self, label: int) -> list[int]:
        """The other values of its slot."""
        return [n for n in self._of_slot[self.slot(label)] if n != label]

    def is_commonest(self, label: int) -> bool:
        """By a clear margin among the values of its slot, the lack of any counted as one."""
        role = self.role_of(label)
        possible = len(self.holds) if role is None else self.counts[role]
        family = self._of_slot[self.slot(label)]
        others = [possible - self.counts[family].sum(), *self.counts[self.rivals(label)]]
        return bool(self.counts[label] >= 1.2 * max(others))

    def _stated(self, label: int) -> Flags:
        return np.asarray(self.holds[:, self._of_slot[self.slot(label)]].any(axis=1))
