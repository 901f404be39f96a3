"""Adding a file to a corpus: a filled-in workbook, or another session's sentences."""

from collections import defaultdict
from collections.abc import Hashable, Iterator, Sequence
from dataclasses import replace
from itertools import count

from featreview._engine.sentences import Sentence

#: An alternative translation of s7 is the sentence s7~2.
ALTERNATIVE = "~"


def merge(old: Sequence[Sentence], new: Sequence[Sentence]) -> list[Sentence]:
    """Nothing is removed or emptied. A different translation of a sentence joins the first."""
    groups: list[list[Sentence]] = [[sentence] for sentence in old]
    asking: dict[Hashable, list[int]] = defaultdict(list)
    for index, sentence in enumerate(old):
        asking[_question(sentence)].append(index)
    names = {sentence.id for sentence in old}

    def named(sentence: Sentence, candidates: Iterator[str]) -> Sentence:
        name = next(name for name in candidates if name not in names)
        names.add(name)
        return replace(sentence, id=name)

    fresh = (f"s{n}" for n in count(len(old) + 1))
    for sentence in new:
        alike = [groups[index] for index in asking.get(_question(sentence), ())]
        if not alike:
            groups.append([named(sentence, fresh if sentence.id in names else iter([sentence.id]))])
            continue
        group = next((group for group in alike if group[0].id == sentence.id), alike[0])
        first = group[0] = replace(group[0], extra=_cells(group[0], sentence))
        if sentence.target in {"", *(each.target for group in alike for each in group)}:
            continue
        if first.target:
            spare = (f"{first.id.partition(ALTERNATIVE)[0]}{ALTERNATIVE}{n}" for n in count(2))
            group.append(named(replace(first, target=sentence.target), spare))
        else:
            group[0] = replace(first, target=sentence.target)
    return [sentence for group in groups for sentence in group]


def _question(sentence: Sentence) -> Hashable:
    """Not the lexical cluster, if there is English: the linguist may have moved the sentence."""
    return sentence.source or sentence.lexical_cluster, sentence.context, sentence.structure


def _cells(old: Sentence, new: Sentence) -> tuple[tuple[str, str], ...]:
    cells = dict(old.extra)
    for header, cell in new.extra:
        if cell not in cells.get(header, ""):
            cells[header] = "; ".join(filter(None, [cells.get(header), cell]))
    return tuple(cells.items())
