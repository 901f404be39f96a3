"""Language models: `python -m benchmarks.language_models speed|agreement|queue|kenlm TREEBANKS`.

TREEBANKS is a folder with Universal Dependencies' English EWT, gzipped, and Turkish Atis.
`speed` needs Debian's irstlm, and `kenlm` the kenlm package.
"""

import argparse
import os
import random
import shutil
import subprocess
import sys
import tempfile
from collections import Counter
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path

import numpy as np
from lemminflect import getInflection

from featreview._formats.arpa import write_arpa
from featreview._formats.conllu import read_conllu, write_conllu
from featreview._syntax.lm import Options, Unit, train
from featreview._syntax.lm.evaluation import score
from featreview._syntax.lm.events import Events
from featreview._syntax.lm.ranking import least_likely_first
from featreview._syntax.trees import Token, Tree, find_cycle

_FORMS = Options(strings=True, unit=Unit.FORM)
_TAGS = Options(unit=Unit.UPOS, features=("deprel", "Number"), function_words=False)
_AGREEMENT_MODELS = {
    "Strings of forms": (3, _FORMS),
    "Strings of forms, order 5": (5, _FORMS),
    "Strings of tags, relations and number, order 5": (
        5,
        replace(_TAGS, strings=True, function_words=True),
    ),
    "Trees of lemmas": (3, Options()),
    "Trees of forms": (3, Options(unit=Unit.FORM)),
    "Trees of lemmas and number, no function words": (
        3,
        Options(features=("Number",), function_words=False),
    ),
    "Trees of tags, relations and number": (3, replace(_TAGS, function_words=True)),
    "Trees of tags, relations and number, no function words": (3, _TAGS),
}
#: From subject to verb: past the reach of a 5-gram.
_FAR = 5
_BE = {"is": "are", "are": "is", "was": "were", "were": "was"}


def _ewt(folder: Path, part: str) -> list[Tree]:
    return list(read_conllu((folder / f"en_ewt-ud-{part}.conllu.gz").read_bytes()))


def _run(*command: object) -> tuple[float, float]:
    """CPU seconds, and peak resident MB."""
    # A new process inherits its parent's peak, so a small one stands between.
    measure = (
        "import resource, subprocess as s, sys;"
        "s.run(sys.argv[1:], check=True, stdout=s.DEVNULL, stderr=s.DEVNULL);"
        "r = resource.getrusage(resource.RUSAGE_CHILDREN);"
        "print(r.ru_utime + r.ru_stime, r.ru_maxrss / 1000)"
    )
    seconds, peak = subprocess.check_output(
        [sys.executable, "-c", measure, *map(str, command)]
    ).split()
    return float(seconds), float(peak)


def _copies(trees: list[Tree], copies: int) -> Iterator[Tree]:
    """Each copy has new words but for the hundred commonest, so the model grows with the text."""
    forms = Counter(token.form for tree in trees for token in tree.tokens)
    common = dict(forms.most_common(100))
    yield from trees
    for copy in range(1, copies):
        for tree in trees:
            tokens = [
                t
                if t.form in common
                else replace(t, form=f"{t.form}{copy}", lemma=f"{t.lemma}{copy}")
                for t in tree.tokens
            ]
            yield replace(tree, tokens=tokens)


def speed(folder: Path, repeats: int = 3) -> None:
    if not shutil.which("irstlm"):
        raise SystemExit("This needs IRSTLM: apt-get install irstlm")
    trees = _ewt(folder, "train")
    with tempfile.TemporaryDirectory() as scratch:
        treebank, text, out = (Path(scratch) / name for name in ("conllu", "text", "arpa"))
        ours = [sys.executable, "-m", "featreview", "lm", "train", treebank, "--out", out]
        commands = {
            "IRSTLM `tlm`": [
                "irstlm",
                "tlm",
                f"-tr={text}",
                "-n=3",
                "-lm=ikn",
                "-ps=no",
                f"-o={out}",
            ],
            "`--strings --unit form`": [*ours, "--strings", "--unit", "form"],
            "Trees": ours,
            "Trees, `--order 5`": [*ours, "--order", "5"],
            "Trees, `--no-punctuation`": [*ours, "--no-punctuation"],
        }
        print("| Words | Trainer | CPU seconds | Growth | Peak MB |\n|--:|---|--:|--:|--:|")
        first: dict[str, float] = {}
        for copies in (1, 10):
            with treebank.open("w", encoding="utf-8") as a, text.open("w", encoding="utf-8") as b:
                for tree in _copies(trees, copies):
                    a.writelines(write_conllu([tree]))
                    print("<s>", *(token.form.lower() for token in tree.tokens), "</s>", file=b)
            words = copies * sum(len(tree.tokens) for tree in trees)
            # In turns, so that a busy moment slows all alike.
            turns = [
                [_run(*c) for c in commands.values()] for _ in range(max(1, repeats // copies))
            ]
            for name, (seconds, peak) in zip(commands, np.median(turns, axis=0), strict=True):
                growth = seconds / first.setdefault(name, seconds)
                print(
                    f"| {words:,} | {name} | {seconds:.2f} | {growth:.1f}× | {peak:.0f} |",
                    flush=True,
                )


def _other_number(verb: Token) -> Token | None:
    """None unless it is a third-person verb whose form shows its number."""
    feats, form = verb.feats, verb.form.lower()
    if (feats.get("VerbForm"), feats.get("Mood"), feats.get("Person")) != ("Fin", "Ind", "3"):
        return None
    forms = _BE
    if verb.lemma != "be":
        singular = getInflection(verb.lemma, "VBZ")[0]
        forms = {singular: verb.lemma, verb.lemma: singular} if feats["Tense"] == "Pres" else {}
    number = {"Sing": "Plur", "Plur": "Sing"}.get(feats.get("Number", ""))
    if form not in forms or not number:
        return None
    return replace(verb, form=forms[form], feats={**feats, "Number": number})


def _flipped(tree: Tree) -> Iterator[tuple[Tree, str]]:
    """For each verb far from its subject: the sentence with it flipped, and its true number."""
    subjects = {t.head: n for n, t in enumerate(tree.tokens, 1) if t.deprel.startswith("nsubj")}
    for number, verb in enumerate(tree.tokens, 1):
        clause = verb.head if verb.deprel.startswith(("aux", "cop")) else number
        if abs(subjects.get(clause, number) - number) >= _FAR and (other := _other_number(verb)):
            tokens = [*tree.tokens[: number - 1], other, *tree.tokens[number:]]
            yield replace(tree, tokens=tokens), verb.feats["Number"]


def agreement(folder: Path) -> None:
    training, test = _ewt(folder, "train"), _ewt(folder, "dev") + _ewt(folder, "test")
    cases = [(tree, *flip) for tree in test for flip in _flipped(tree)]
    originals, flips, numbers = zip(*cases, strict=True)
    singular = np.array(numbers) == "Sing"
    print(f"| Model | All {len(cases)} | {singular.sum()} singular | {(~singular).sum()} plural |")
    print("|---|--:|--:|--:|")
    for name, (order, options) in _AGREEMENT_MODELS.items():
        model = train(training, order, options)
        right, wrong = (
            np.array([*score(model, Events.of(trees, model.options)).by_sentence().values()])
            for trees in (originals, flips)
        )
        wins = (np.sign((right - wrong).round(9)) + 1) / 2  # A tie is half a win.
        shares = (f"{part.mean():.0%}" for part in (wins, wins[singular], wins[~singular]))
        print(f"| {name} | {' | '.join(shares)} |")


def _damaged(tree: Tree, pick: random.Random) -> Tree:
    """A fifth of the words, or one, under another head."""
    heads = [token.head for token in tree.tokens]
    for _ in range(max(1, len(heads) // 5)):
        while True:
            word, head = pick.randrange(len(heads)), pick.randint(1, len(heads))
            moved = [*heads[:word], head, *heads[word + 1 :]]
            if heads[word] not in (0, head) and not find_cycle(moved):
                break
        heads = moved
    return Tree([replace(token, head=head) for token, head in zip(tree.tokens, heads, strict=True)])


def queue(folder: Path) -> None:
    print("| Treebank | Trees | Damaged trees in the first fifth of the queue |\n|---|--:|--:|")
    for name in ("en_ewt-ud-test.conllu.gz", "tr_atis-ud-test.conllu"):
        sound = [tree for tree in read_conllu((folder / name).read_bytes()) if len(tree.tokens) > 3]
        for size in (100, 500):
            found = []
            for pick in map(random.Random, range(10)):
                trees, damaged = pick.sample(sound, size), pick.sample(range(size), size // 5)
                trees = [_damaged(t, pick) if n in damaged else t for n, t in enumerate(trees)]
                found += [n in damaged for n in least_likely_first(trees)[: size // 5]]
            print(f"| {name} | {size} | {np.mean(found):.0%} |")


def kenlm(folder: Path) -> None:
    from kenlm import Model

    training, test = _ewt(folder, "train"), _ewt(folder, "test")
    print("| Model | Order | Events | Largest difference in log probability |\n|---|--:|--:|--:|")
    for name, order, options in [("Strings", 3, _FORMS), ("Trees", 5, Options())]:
        model = train(training, order, options)
        with tempfile.TemporaryDirectory() as scratch:
            (path := Path(scratch) / "arpa").write_bytes(b"".join(write_arpa(model)))
            peer = Model(os.fspath(path))
        events = Events.of(test, model.options)
        chains = [_chain(events, event + 1) for event in range(len(events))]
        theirs = [list(peer.full_scores(chain, eos=False))[-1][0] for chain in chains]
        difference = np.abs(score(model, events).log_probabilities - theirs).max()
        print(f"| {name} | {order} | {len(events):,} | {difference:.6f} |")


def _chain(events: Events, event: int) -> str:
    words = []
    while event:
        words.append(events.vocabulary[events.words[event]])
        event = events.heads[event]
    return " ".join(reversed(words))


def main() -> None:
    benchmarks = {each.__name__: each for each in (speed, agreement, queue, kenlm)}
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("benchmark", choices=benchmarks)
    parser.add_argument("treebanks", type=Path)
    options = parser.parse_args()
    benchmarks[options.benchmark](options.treebanks)


if __name__ == "__main__":
    main()
