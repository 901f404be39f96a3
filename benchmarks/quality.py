"""How right and how fast detection is: `python -m benchmarks.quality [--shared DIR]`.

Prints Markdown. Every method runs with one set of defaults, and times are CPU seconds.
"""

import argparse
import random
import time
import tracemalloc
from collections.abc import Callable, Sequence
from dataclasses import replace
from itertools import pairwise
from pathlib import Path
from statistics import mean

import morfessor  # type: ignore[import-untyped]

from benchmarks.keys import KeyedCorpus, accuracy, keyed_corpora, matches, precision_of_best
from benchmarks.made_up import dense_corpus, planted_language
from benchmarks.made_up.audit import count_suspects, faults
from benchmarks.markdown import print_header, print_row
from featreview._engine.detection import detect
from featreview._engine.results import Detection
from featreview._engine.sentences import Sentence
from featreview._engine.settings import Method, Settings
from featreview._engine.text import Orthography
from featreview._formats.corpus import read_corpus

_Detector = Callable[[Sequence[Sentence]], Detection]
_SCORE_BANDS = (0.0, 0.6, 0.7, 0.8, 0.9, 0.95, 1.0)
_SEEDS = 50


def _classic(sentences: Sequence[Sentence]) -> Detection:
    return detect(sentences, settings=Settings(Method.CLASSIC))


def _morfessor_then_classic(sentences: Sequence[Sentence]) -> Detection:
    """Morfessor Baseline, trained on the word types, turns each morph into a word."""
    orthography = Orthography.of([sentence.target for sentence in sentences])
    texts = [orthography.forms(sentence.target) for sentence in sentences]
    words = sorted({word for text in texts for word in text})
    random.seed(0)
    morfessor.utils.show_progress_bar = False
    model = morfessor.BaselineModel()
    model.load_data([(1, word) for word in words])
    model.train_batch()
    cut = {word: " ".join(model.segment(word)) for word in words}
    targets = (" ".join(cut[word] for word in text) for text in texts)
    return _classic([replace(s, target=t) for s, t in zip(sentences, targets, strict=True)])


def _timed(method: _Detector, sentences: Sequence[Sentence]) -> tuple[Detection, float]:
    start = time.process_time()
    return method(sentences), time.process_time() - start


def _accuracy(name: str, method: _Detector, corpora: Sequence[KeyedCorpus]) -> list[Detection]:
    print_header(name, "Precision", "Recall", "F1", "Precision of the 50 best", "Seconds")
    detections, rows = [], []
    for corpus in corpora:
        detection, seconds = _timed(method, corpus.sentences)
        best = precision_of_best(detection.pairings, corpus.key)
        rows.append((*accuracy(detection.pairings, corpus.key), best, seconds))
        detections.append(detection)
        print_row(f"{corpus.group}/{corpus.name}", *rows[-1])
    for group in ("words", "clauses", "all"):
        chosen = [row for row, c in zip(rows, corpora, strict=True) if group in (c.group, "all")]
        *shares, times = zip(*chosen, strict=True)
        print_row(f"**{group}**", *map(mean, shares), sum(times))
    return detections


def _calibration(detections: Sequence[Detection], corpora: Sequence[KeyedCorpus]) -> None:
    judged = [
        (pairing.score, bool(rows))
        for detection, corpus in zip(detections, corpora, strict=True)
        for pairing in detection.pairings
        if (rows := matches(pairing, corpus.key)) is not None
    ]
    print_header("Score", "Pairings", "Mean score", "Share right")
    for low, high in pairwise(_SCORE_BANDS):
        if band := [(score, float(right)) for score, right in judged if low < score <= high]:
            print_row(f"{low:.2f} to {high:.2f}", len(band), *map(mean, zip(*band, strict=True)))


def _made_up() -> None:
    print_header("Made-up languages", "Grammar found exactly", "Suspects: precision", "Recall")
    for name, spaces in (("With spaces", True), ("Without spaces", False)):
        exact, counts = 0, []
        for seed in range(_SEEDS):
            language = planted_language(seed, spaces=spaces)
            corpus = dense_corpus(language)
            detection = detect(corpus.sentences)
            exact += not faults(language, detection)
            counts.append(count_suspects(corpus, detection))
        right, listed, wrong = map(sum, zip(*counts, strict=True))
        print_row(name, f"{exact} of {_SEEDS}", right / listed, right / wrong)


def _growth(path: Path) -> None:
    """The small corpus is every tenth lexical cluster of the large one."""
    large = read_corpus(path.read_bytes()).sentences
    kept = set(sorted({sentence.lexical_cluster for sentence in large})[::10])
    small = [sentence for sentence in large if sentence.lexical_cluster in kept]
    print_header(path.stem, "Sentences", "Seconds", "Peak MB allocated")
    for name, sentences in (("A tenth", small), ("All", large)):
        _, seconds = _timed(detect, sentences)
        tracemalloc.start()
        detect(sentences)
        print_row(name, len(sentences), seconds, tracemalloc.get_traced_memory()[1] // 10**6)
        tracemalloc.stop()


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--shared", type=Path, default=Path(__file__).parents[2] / "shared")
    shared = parser.parse_args().shared
    if not (corpora := keyed_corpora(shared)):
        parser.error(f"{shared} holds no corpora with keys")
    _accuracy("`classic`", _classic, corpora)
    _accuracy("Morfessor, then `classic`", _morfessor_then_classic, corpora)
    _calibration(_accuracy("`morph`", detect, corpora), corpora)
    _made_up()
    _growth(shared / "corpora" / "clauses" / "turkish-large.tsv")


if __name__ == "__main__":
    main()
