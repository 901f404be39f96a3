"""How many translations detection needs, with sentences in the guided, fixed and random orders.

    python -m benchmarks.guidance [--languages N] [--first SEED] [--most N]

Made-up languages translate the built-in questionnaire, 2% of it wrongly. Recall counts every form
of every marker that occurs anywhere in the questionnaire. A pairing is correct if the language has
a marker with its role and form, and

- strictly: with its feature and one of its values;
- allowing implied values: or its value holds in every sentence with that marker, as a marker of
  the first person is only ever found on humans.
"""

import argparse
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from random import Random
from statistics import mean

from benchmarks.made_up import Language, random_language
from featreview._engine.detection import detect
from featreview._engine.guidance import guide
from featreview._engine.results import Condition, Detection
from featreview._engine.sentences import Sentence
from featreview._engine.specification import Specification
from featreview._engine.structures import NONE, FeatureStructure, Slot
from featreview._questionnaire import BUILT_IN, build_questionnaire, read_design

WRONG = 0.02
GOALS = (0.7, 0.8, 0.9)
ORDERS = ("guided", "fixed", "random")
MEASURES = ("strict", "allowing implied values")
#: Detection runs again when so many sentences are translated, and at the end.
CHECKPOINTS = (*range(100, 1200, 100), *range(1200, 2200, 200))


@dataclass(frozen=True)
class Trial:
    """One language's translation of the questionnaire, and the answer key."""

    seed: int
    sentences: list[Sentence]
    specification: Specification
    targets: list[str]
    #: For each marker and form, the meanings in which it occurs.
    key: dict[tuple[Condition, str], list[FeatureStructure]]

    def f1(self, detection: Detection, *, strict: bool) -> float:
        guesses = {(p.context, p.feature, p.values, p.form.strip("-")) for p in detection.pairings}
        found, right = set(), 0
        for context, feature, values, form in guesses:
            rows = [row for row in self.key if (row[0].context, row[1]) == (context, form)]
            hits = [r for r in rows if r[0].feature == feature and set(r[0].values) & set(values)]
            found.update(hits)
            is_implied = any(
                all(structure.value(context, feature) in values for structure in self.key[row])
                for row in rows
            )
            right += bool(hits) or (is_implied and not strict)
        precision, recall = right / max(len(guesses), 1), len(found) / len(self.key)
        return 2 * precision * recall / (precision + recall) if found else 0.0

    def detections(self, order: str, sizes: Sequence[int]) -> Iterator[Detection]:
        corpus, detection = list(self.sentences), None
        waiting = list(range(len(corpus)))
        if order == "random":
            Random(f"order {self.seed}").shuffle(waiting)
        for size in sizes:
            if order == "guided":
                guidance = guide(corpus, self.specification, detection)
                waiting = [*(request.sentence for request in guidance.queue), *guidance.needless]
            batch = size - (len(corpus) - len(waiting))
            for index in waiting[:batch]:
                corpus[index] = replace(corpus[index], target=self.targets[index])
            del waiting[:batch]
            yield (detection := detect(corpus, self.specification))


def make_trial(seed: int, sentences: list[Sentence], specification: Specification) -> Trial:
    language = random_language(seed, _values(sentences))
    right = [language.translate(s.structure, s.lexical_cluster) for s in sentences]
    targets, random = list(right), Random(f"mistakes {seed}")
    for index in random.sample(range(len(sentences)), round(WRONG * len(sentences))):
        # As when the translator edits her last translation, and overlooks something.
        cluster = sentences[index].lexical_cluster
        others = [n for n, text in enumerate(right) if text != right[index]]
        near = [n for n in others if sentences[n].lexical_cluster == cluster]
        targets[index] = right[random.choice(near or others)]
    return Trial(seed, sentences, specification, targets, _key(language, sentences))


def _values(sentences: list[Sentence]) -> dict[Slot, list[str]]:
    """Each slot's values, the feature's commonest first: that one goes unmarked."""
    slots = sorted({a.slot for s in sentences for a in s.structure.assignments})
    counts: Counter[tuple[str, str]] = Counter()
    values = defaultdict(set)
    for structure in (sentence.structure for sentence in sentences):
        for slot in (s for s in slots if not s.context or s.context in structure.roles):
            counts[slot.feature, value := structure.value(*slot)] += 1
            values[slot].add(value)
    ordered = {s: sorted(values[s], key=lambda v: (-counts[s.feature, v], v)) for s in slots}
    return {s: [first, *(v for v in rest if v != NONE)] for s, (first, *rest) in ordered.items()}


def _key(
    language: Language, sentences: list[Sentence]
) -> dict[tuple[Condition, str], list[FeatureStructure]]:
    """A star in place of one allomorph shows which sentences call for it."""
    key = defaultdict(list)
    for marker in language.markers:
        context, feature, values = marker.expresses
        having = [s for s in sentences if s.structure.value(context, feature) in values]
        for form in marker.forms:
            starred = replace(marker, forms=tuple("*" if f == form else f for f in marker.forms))
            probe = replace(language, markers=(starred,))
            for sentence in having:
                if "*" in probe.translate(sentence.structure, sentence.lexical_cluster):
                    key[marker.expresses, form].append(sentence.structure)
    return dict(key)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--languages", type=int, default=5)
    parser.add_argument("--first", type=int, default=101, help="the first language's seed")
    parser.add_argument("--most", type=int, help="stop at so many sentences")
    options = parser.parse_args()
    sentences, specification = build_questionnaire(read_design(BUILT_IN))
    most = min(options.most or len(sentences), len(sentences))
    sizes = [*(size for size in CHECKPOINTS if size < most), most]
    scores = defaultdict(list)
    for seed in range(options.first, options.first + options.languages):
        trial = make_trial(seed, sentences, specification)
        for order in ORDERS:
            for size, detection in zip(sizes, trial.detections(order, sizes), strict=True):
                for measure in MEASURES:
                    f1 = trial.f1(detection, strict=measure == "strict")
                    scores[measure, order, size].append(f1)
    for measure in MEASURES:
        curves = [{size: mean(scores[measure, o, size]) for size in sizes} for o in ORDERS]
        print(f"\nMean F1 of {options.languages} languages, {measure}\n")
        print(f"| Sentences | {' | '.join(ORDERS)} |\n|---|---|---|---|")
        for size in sizes:
            print(f"| {size:,} | {' | '.join(f'{curve[size]:.2f}' for curve in curves)} |")
        for goal in GOALS:
            firsts = [next((f"{n:,}" for n in sizes if c[n] >= goal), "never") for c in curves]
            print(f"| To reach {goal} | {' | '.join(firsts)} |")


if __name__ == "__main__":
    main()
