"""Alignment and projection against gold trees, and their speed.

python -m benchmarks.projection SHARED [--model NAME]

SHARED holds corpora/glossed/ and formats/. Every LANGUAGE.txt there that has .english.conllu,
.align and .gold.conllu beside it is measured. Times are CPU times.
"""

import argparse
import time
from dataclasses import replace
from functools import partial
from pathlib import Path
from statistics import mean

from benchmarks import markdown
from benchmarks.markdown import print_header
from featreview._formats.conllu import parse_conllu, read_conllu, write_conllu
from featreview._formats.glossed import read_glossed, with_english_trees, with_links
from featreview._formats.problems import BadInput
from featreview._syntax.english.conventions import Convention
from featreview._syntax.english.parser import default_model
from featreview._syntax.enrichment import Method, enrich, learn, parsed
from featreview._syntax.linked import Linked
from featreview._syntax.search import QUERIES, compile_pattern, search

LINKS = "Gloss-to-translation links"
TREES = "Source heads, given gold English trees"
BOTH = "Source heads, given gold trees and links"
AUTOMATIC = "Source heads, fully automatic"

print_row = partial(markdown.print_row, decimals=1)


def enriched(examples, method):
    knowledge = learn(examples) if method == Method.REFINED else None
    return [enrich(example, knowledge) for example in examples]


def edges(tree):
    return {(number, token.head) for number, token in enumerate(tree.tokens, 1)}


def f_score(found, gold):
    """Over all items of all sentences. For two trees on the same words it is the attachment."""
    pairs = list(zip(found, gold, strict=True))
    return 200 * sum(len(a & b) for a, b in pairs) / sum(len(a) + len(b) for a, b in pairs)


def attachment(results, gold):
    return f_score([edges(result.source) for result in results], map(edges, gold))


def gold_data(text):
    """The examples as they are, with English trees, and with links too; and the gold trees."""
    plain = read_glossed(text.read_bytes()).examples
    trees = with_english_trees(plain, text.with_suffix(".english.conllu").read_bytes())
    trees = list(parsed(trees, "", Convention.PREPOSITIONS))
    both = with_links(trees, text.with_suffix(".align").read_bytes())
    return plain, trees, both, list(read_conllu(text.with_suffix(".gold.conllu").read_bytes()))


def measure_language(text, model):
    """By row and method."""
    plain, trees, both, gold = gold_data(text)
    automatic = list(parsed(plain, model, Convention.PREPOSITIONS))
    scores = {}
    for method in Method:
        results = enriched(trees, method)
        scores[LINKS, method] = f_score([r.links for r in results], [e.links for e in both])
        scores[TREES, method] = attachment(results, gold)
        scores[BOTH, method] = attachment(enriched(both, method), gold)
        scores[AUTOMATIC, method] = attachment(enriched(automatic, method), gold)
    return scores


def after_corrections(text):
    """Attachment on each half, after learning from the other half's gold trees."""
    _, trees, both, gold = gold_data(text)
    results = [None] * len(trees)
    for half in (0, 1):
        taught = zip(trees[half::2], both[half::2], gold[half::2], strict=True)
        knowledge = learn(trees, [(e, Linked(g, e.english, b.links)) for e, b, g in taught])
        results[1 - half :: 2] = [enrich(e, knowledge) for e in trees[1 - half :: 2]]
    return attachment(results, gold)


def report_languages(folder, model):
    texts = [t for t in sorted(folder.glob("*.txt")) if t.with_suffix(".gold.conllu").exists()]
    scores = [measure_language(text, model) for text in texts]
    print_header("F of unlabelled edges or links", "Method", *(t.stem for t in texts), "Mean")
    for row in (LINKS, TREES, BOTH, AUTOMATIC):
        for method in reversed(Method):
            figures = [each[row, method] for each in scores]
            print_row(row, method, *figures, mean(figures))
    figures = [after_corrections(text) for text in texts]
    print_row(f"{TREES}, the other half corrected", Method.REFINED, *figures, mean(figures))


def report_treebanks(folder, model):
    print_header("Attachment, fully automatic", "Next word", *reversed(Method))
    for path in sorted(folder.glob("*-ud-*.conllu")):
        examples = read_glossed(path.read_bytes()).examples
        gold = [example.tree for example in examples]
        hidden = list(parsed([replace(e, tree=None) for e in examples], model, Convention.UD))
        sizes = [len(tree.tokens) for tree in gold]
        chains = [{(n, (n + 1) % (size + 1)) for n in range(1, size + 1)} for size in sizes]
        scores = [attachment(enriched(hidden, method), gold) for method in reversed(Method)]
        print_row(path.name, f_score(chains, map(edges, gold)), *scores)


def report_files(folder, model):
    print_header("File", "Format", "Examples", "Flagged", "Examples a second", "Slowest query, s")
    for path in sorted(folder.glob("*/*")):
        if path.parent.name == "unimorph" or path.name == "languages.csv":
            continue
        start = time.process_time()
        try:
            text = read_glossed(path.read_bytes())
        except BadInput as error:
            print_row(path.name, error)
            continue
        results = enriched(list(parsed(text.examples, model, Convention.UD)), Method.REFINED)
        treebank = "".join(write_conllu(result.as_tree() for result in results))
        speed = round(len(results) / (time.process_time() - start))
        slowest = max(query_time(query.pattern, treebank) for query in QUERIES)
        flagged = sum(bool(example.flag) for example in text.examples)
        print_row(path.name, text.choices.format, len(results), flagged, speed, f"{slowest:.2f}")


def query_time(pattern, treebank):
    """With the reading of the trees, as on the page."""
    start = time.process_time()
    list(search(compile_pattern(pattern), parse_conllu(treebank), seconds=60))
    return time.process_time() - start


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("shared", type=Path)
    parser.add_argument("--model", default=default_model())
    options = parser.parse_args()
    report_languages(options.shared / "corpora" / "glossed", options.model)
    report_treebanks(options.shared / "corpora" / "glossed", options.model)
    report_files(options.shared / "formats", options.model)


if __name__ == "__main__":
    main()
