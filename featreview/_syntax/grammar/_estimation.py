"""From linked sentences to rules with their probabilities."""

from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import groupby
from typing import NamedTuple

from featreview._engine.progress import Progress
from featreview._syntax.grammar._factorization import Anchor, TemplateCounts, splits
from featreview._syntax.grammar.factors import ALPHA, Factors
from featreview._syntax.grammar.rules import Rule, RuleTable

#: Of one source side, the most frequent. The others count towards the probabilities.
_TRANSLATIONS = 20
_STEP = 20_000


class Extracted(NamedTuple):
    #: By source side, tab, English side.
    counts: Counter[str]
    #: For each rule, those of the last sentence that has it.
    anchors: dict[str, Sequence[Anchor]]


def estimate(
    extracted: Extracted, anchors: Sequence[Anchor], progress: Progress
) -> tuple[RuleTable, Factors]:
    """Without anchors, the plain grammar: relative frequencies, and nothing to generate from."""
    targets: Counter[str] = Counter()
    templates = TemplateCounts()
    for done, (key, count) in enumerate(extracted.counts.items()):
        source, _, target = key.partition("\t")
        targets[target] += count
        for split in splits(source, target, extracted.anchors[key]) if anchors else ():
            templates.add(split, count)
        if not done % _STEP:
            progress(done / len(extracted.counts) / 2)
    lines: list[str] = []
    for rule in _relative_frequencies(extracted.counts, targets):
        own = extracted.anchors[f"{rule.source}\t{rule.target}"] if anchors else ()
        lines.append(_smoothed(rule, own, templates).line)
        if not len(lines) % _STEP:
            progress(0.5 + len(lines) / len(extracted.counts) / 2)
    return RuleTable(sorted(lines)), templates.factors(anchors)


def _relative_frequencies(counts: Counter[str], targets: Counter[str]) -> Iterator[Rule]:
    for source, keys in groupby(sorted(counts), lambda key: key[: key.index("\t")]):
        found = [(counts[key], key[len(source) + 1 :]) for key in keys]
        total = sum([count for count, _ in found])
        if len(found) > _TRANSLATIONS:
            found.sort(key=lambda each: (-each[0], len(each[1])))
        for count, target in found[:_TRANSLATIONS]:
            yield Rule(source, target, count, count / targets[target], count / total)


def _smoothed(rule: Rule, anchors: Sequence[Anchor], templates: TemplateCounts) -> Rule:
    """Equation 3. A rule with several templates takes their mean; one with none stays as it is."""
    found = splits(rule.source, rule.target, anchors) if anchors else ()
    if not (chances := [templates.chances(split) for split in found]):
        return rule
    backward, forward = (sum(each) / len(chances) for each in zip(*chances, strict=True))
    return Rule(
        *rule[:3],
        (1 - ALPHA) * rule.backward + ALPHA * backward,
        (1 - ALPHA) * rule.forward + ALPHA * forward,
    )
