"""Word-for-word, plain and factorized translation into English, and what a judged lexicon adds.

python -m benchmarks.translation SHARED [--only NAME ...] [--model NAME] [--cache DIR]

SHARED holds corpora/treebanks/ and corpora/parallel/. Weights are tuned on the first 300 sentences
of the development set, and scores are of the test set. Times are CPU times.
"""

import argparse
import gc
import time
from dataclasses import replace
from itertools import accumulate, pairwise
from pathlib import Path

import psutil
from sacrebleu.metrics import BLEU, CHRF
from sacrebleu.significance import PairedTest

from benchmarks.guidance import make_trial
from featreview._engine.detection import detect
from featreview._engine.lexicon import Accepted, gather_lexicon
from featreview._engine.sentences import with_defaults
from featreview._engine.text import LetterCase
from featreview._formats.conllu import read_conllu, write_conllu
from featreview._questionnaire import BUILT_IN, build_questionnaire, read_design
from featreview._syntax.english import parser
from featreview._syntax.english.conventions import Convention
from featreview._syntax.english.words import tokenise
from featreview._syntax.grammar.decoder import Decoder
from featreview._syntax.grammar.morphology import Morphology
from featreview._syntax.grammar.pairs import Pair
from featreview._syntax.grammar.training import train
from featreview._syntax.grammar.tuning import tune
from featreview._syntax.trees import Token, Tree

SIZES = {"japanese-25k": 25_000, "japanese-100k": 100_000, "japanese-200k": 200_000}
NAMES = ("atis", *SIZES, "made-up")
TUNING = 300


def forms(trees):
    return [[token.form for token in tree.tokens] for tree in trees]


def bare(words):
    return Tree([Token(word) for word in words])


def atis(shared):
    def trees(language, part):
        path = shared / f"corpora/treebanks/{language}_atis-ud-{part}.conllu"
        return sorted(read_conllu(path.read_bytes()), key=lambda tree: tree.comment("sent_id"))

    pairs = [Pair(*each) for each in zip(trees("tr", "train"), trees("en", "train"), strict=True)]
    return pairs, *([forms(trees(side, part)) for side in ("tr", "en")] for part in ("dev", "test"))


def japanese(shared, size, model, cache):
    def lines(name):
        text = (shared / "corpora/parallel" / name).read_text("utf-8")
        return [line.split() for line in text.splitlines()]

    english = lines("train.en")
    count = sum(total <= size for total in accumulate(map(len, english)))
    trees = parser.parse(english if cache else english[:count], model, Convention.UD)
    if cache:
        if not (path := cache / "train.en.conllu").exists():
            path.write_text("".join(write_conllu(trees)), "utf-8")
        trees = read_conllu(path.read_bytes())
    pairs = [Pair(bare(s), e) for s, e in zip(lines("train.ja")[:count], trees, strict=False)]
    return pairs, *([lines(f"{part}.{side}") for side in ("ja", "en")] for part in ("dev", "test"))


def word_for_word(grammar, words):
    """Each word's most frequent partner, which may be nothing."""
    partners = (grammar.words.translations(grammar.morphology.spell(w)) or [w] for w in words)
    return " ".join(filter(None, (next(iter(each)) for each in partners)))


def compare(outputs, references):
    """Each system's scores, and its paired bootstrap test against the one before it."""
    references = [[" ".join(words) for words in references]]
    metrics = {"BLEU": BLEU(force=True, references=references), "chrF": CHRF(references=references)}
    tests = [
        PairedTest([*two], metrics, None, "bs", 1000)()[1] for two in pairwise(outputs.items())
    ]
    rows = [[column[1] for column in [*scores.values()][1:]] for scores in tests]
    rows.insert(0, [column[0] for column in [*tests[0].values()][1:]])
    for name, row in zip(outputs, rows, strict=True):
        cells = [f"{r.score:5.2f}" + (f" (p = {r.p_value:.3f})" if r.p_value else "") for r in row]
        length = len(" ".join(outputs[name]).split()) / len(" ".join(references[0]).split())
        print(f"  {name:16} BLEU {cells[0]:18} chrF {cells[1]:18} length {length:.2f}")
    print(f"  {metrics['BLEU'].get_signature()}")


def run_system(name, pairs, tuning, sources, **options):
    start = time.process_time()
    grammar = train(pairs, **options)
    trained = time.process_time()
    grammar = tune(grammar, *(side[:TUNING] for side in tuning))
    tuned, decoder = time.process_time(), Decoder(grammar)
    translations = [decoder.translate(words) for words in sources]
    speed = len(sources) / (time.process_time() - tuned)
    generated = sum(any(s.kind == "generated" for s in each.steps) for each in translations)
    print(
        f"  {name}: trained in {trained - start:.0f} s, tuned in {tuned - trained:.0f} s, "
        f"{speed:.1f} sentences a second, {generated} with a generated rule; "
        f"{psutil.Process().memory_info().rss / 1e9:.2f} GB in use"
    )
    print("   ", *(f"{name}={value:.2f}" for name, value in grammar.weights._asdict().items()))
    return grammar, [translation.text for translation in translations]


def measure(pairs, tuning, test):
    print(f"  {len(pairs):,} pairs, {sum(len(p.english.tokens) for p in pairs):,} English words")
    grammar, plain = run_system("plain", pairs, tuning, test[0], plain=True)
    outputs = {"word for word": [word_for_word(grammar, words) for words in test[0]]}
    del grammar
    gc.collect()
    grammar, factorized = run_system("factorized", pairs, tuning, test[0])
    factors = grammar.factors
    print(
        f"  {len(grammar.rules.lines):,} rules seen; {len(factors.templates):,} templates and "
        f"{len(factors.items):,} lexical items stand for {factors.rule_count():,} rules"
    )
    compare(outputs | {"plain": plain, "factorized": factorized}, test[1])


def judged_lexicon(trial, sentences):
    """What detection finds, less what a judge who knows the language would mark Incorrect."""
    accepted = [
        Accepted(p.context, p.feature, p.values, p.form, p.kind, p.conditions)
        for p in detect(sentences, trial.specification).pairings
        if any(
            (*marker[:2], form) == (p.context, p.feature, p.form.strip("-"))
            and set(marker.values) & set(p.values)
            for marker, form in trial.key
        )
    ]
    return gather_lexicon(accepted, trial.specification, sentences)


def measure_lexicon(languages, model):
    """Every tenth English sentence is held out from detection and training. Nothing is tuned."""
    questionnaire, specification = build_questionnaire(read_design(BUILT_IN))
    texts = list(dict.fromkeys(sentence.source for sentence in questionnaire))
    held_out = set(texts[5::10])
    trees = dict(zip(texts, parser.parse(map(tokenise, texts), model, Convention.UD), strict=True))
    for seed in range(languages):
        trial = make_trial(seed, questionnaire, specification)
        every = [replace(s, target=t) for s, t in zip(questionnaire, trial.targets, strict=True)]
        known = with_defaults([s for s in every if s.source not in held_out], specification)
        test = [s for s in every if s.source in held_out]
        pairs = [
            Pair(bare(tokenise(s.target)), trees[s.source], structure=s.structure) for s in known
        ]
        morphology = Morphology.of(judged_lexicon(trial, known), known, LetterCase.AUTO)
        outputs = {}
        for name, own in (("without lexicon", None), ("with lexicon", morphology)):
            decoder = Decoder(train(pairs, morphology=own))
            outputs[name] = [decoder.translate(tokenise(s.target)).text for s in test]
        print(f"  language {seed}: {len(pairs):,} pairs, {len(test)} held out")
        compare(outputs, [tokenise(s.source) for s in test])


def main():
    arguments = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    arguments.add_argument("shared", type=Path)
    arguments.add_argument("--only", nargs="+", choices=NAMES, default=NAMES)
    arguments.add_argument("--model", default=parser.default_model(), help="spaCy's")
    arguments.add_argument("--cache", type=Path, help="a folder that keeps the parsed English")
    arguments.add_argument("--languages", type=int, default=2, help="made-up ones")
    options = arguments.parse_args()
    gc.disable()  # As the commands do.
    for name in options.only:
        print(name)
        if name == "made-up":
            measure_lexicon(options.languages, options.model)
        elif name == "atis":
            measure(*atis(options.shared))
        else:
            measure(*japanese(options.shared, SIZES[name], options.model, options.cache))
        gc.collect()


if __name__ == "__main__":
    main()
