"""Examples for the tests of projection and search. All but the paper's are model-written."""

from dataclasses import replace

from featreview._syntax.english.conventions import Convention
from featreview._syntax.english.parser import DEFAULT_MODEL, installed_models
from featreview._syntax.enrichment import enrich, learn, parsed
from featreview._syntax.examples import Example
from featreview._syntax.trees import Token, Tree
from tests.conftest import skip_or_fail


def model():
    """The English parser, without which the calling test is skipped."""
    if DEFAULT_MODEL not in installed_models():
        skip_or_fail(f"no English parser: run .venv/bin/python -m spacy download {DEFAULT_MODEL}")
    return DEFAULT_MODEL


def tree(text):
    """From "John>2 left>0": bare heads."""
    words = (word.rpartition(">") for word in text.split())
    return Tree([Token(form, head=int(head)) for form, _, head in words])


def example(words, glosses, english, links=None):
    """`english` is a tree as above, or a sentence for the parser. Links count from 1."""
    made = Example(tuple(words.split()), tuple(glosses.split()), links=links and frozenset(links))
    if ">" in english:
        return next(parsed([replace(made, english=tree(english))], "", Convention.UD))
    return next(parsed([replace(made, translation=english)], model(), Convention.UD))


def refined(one, edits=None):
    return enrich(one, learn([one]), edits)


def heads(linked):
    return [token.head for token in linked.source.tokens]


WORDS = "Taro-wa John-ga kasiko-i-to omotta"
GLOSSES = "Taro-TOP John-NOM smart-Pres-Comp think-past"
TRANSLATION = "Taro thought that John was smart."
ENGLISH = "Taro>2 thought>0 that>6 John>6 was>6 smart>2 .>2"
