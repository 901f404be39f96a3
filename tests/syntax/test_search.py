import pytest

from featreview._syntax.search import QUERIES, BadPattern, TooSlow, compile_pattern, search
from tests.syntax import glossed
from tests.syntax.glossed import example, refined, tree

# For each query: glosses and translations that must match, then those that must not.
CASES = {
    "raising-control": [
        ("John-NOM sleep-INF seem-PRS", "John seems to sleep.", True),
        ("I-TOP Mary-DAT come-COMP order-PST", "I ordered Mary to come.", True),
        ("she try-PST leave", "She>2 tried>0 to>4 leave>2", True),
        ("John-NOM apple-ACC want-PRS", "John wants an apple.", False),
        ("he promise-PST she come-FUT", "He promised that she would come.", False),
        ("she leave-PST eat-INF", "She left to eat.", False),
    ],
    "long-distance-anaphor": [
        ("John think I like self", "John thinks that I like him.", True),
        ("John-TOP self-NOM win-PST-COMP say-PST", "John said that he won.", True),
        ("John say you hurt himself", "John said that you hurt himself.", True),
        ("John like self", "John likes himself.", False),
        ("I think John like self", "I think that John likes himself.", False),
        ("John want wash self", "John wants to wash himself.", False),
    ],
    "multiple-wh": [
        ("who-NOM what-ACC buy-PST", "Who bought what?", True),
        ("who which book read", "Who>2 read>0 which>4 book>2", True),
        ("who know he what buy-PST", "Who knows what he bought?", False),
        ("who book buy-PST", "Who bought the book?", False),
    ],
    "past-over-present": [
        (glossed.GLOSSES, glossed.TRANSLATION, True),
        ("she said he is sick", "She said that he is sick.", True),
        ("she say-PST he leave-PST", "She said that he left.", False),
        ("she say-PRS he leave-PST", "She says that he left.", False),
    ],
    "book-buy": [
        ("John-NOM book-ACC buy-PST", "John bought a book.", True),
        ("John books red buy-PST", "John bought red books.", True),
        ("John buy-PST book", "John bought a book.", False),
        ("book-ACC John-NOM buy-PST", "John bought a book.", False),
        ("John-NOM book-ACC read-PST", "John read a book.", False),
    ],
}


def hits(pattern, *trees):
    return list(search(compile_pattern(pattern), trees, seconds=30))


@pytest.mark.parametrize(
    ("query", "glosses", "english", "matches"),
    [(query, *case) for query in QUERIES for case in CASES[query.name]],
    ids=lambda value: getattr(value, "name", None),
)
def test_the_papers_queries(query, glosses, english, matches):
    words = " ".join(f"w{n}" for n, _ in enumerate(glosses.split()))
    assert bool(hits(query.pattern, refined(example(words, glosses, english)).as_tree())) == matches


@pytest.mark.parametrize(
    ("pattern", "expected"),
    [
        ("pattern { V [upos=VERB]; V -[ccomp]-> C }", {"V": 4, "C": 3}),
        ("V [Tense=Past]; V ->> N; N [Case=Nom]", {"V": 4, "N": 2}),
        ("V [Tense=Past]; V -> N; N [Case=Nom]", None),
        ('N [gloss=re".*-TOP"]; N < M', {"N": 1, "M": 2}),
        ("N [upos=PROPN]; N >> M", {"N": 2, "M": 1}),
        ("pattern { N [upos=PROPN] } without { N << M; M [upos=PROPN] }", {"N": 2}),
        ("N [upos<>PROPN|ADJ, !Case]", {"N": 4}),
        ("V -[^nsubj]-> N", {"V": 4, "N": 3}),
        ('N.form = "John-ga"; N.upos = M.upos', {"N": 2, "M": 1}),
        ("S -[align]-> E; E -[cop]-> B % a predicate", {"S": 3, "E": 6, "B": 5}),
        ("E [side=english, lemma=that]", {"E": 3}),
        ("E [lemma=that]", None),
    ],
)
def test_the_notation(pattern, expected):
    one = refined(example(glossed.WORDS, glossed.GLOSSES, glossed.TRANSLATION)).as_tree()
    assert [hit.source | hit.english for hit in hits(pattern, one)] == [expected] * bool(expected)


@pytest.mark.parametrize(
    ("pattern", "message"),
    [
        ("pattern {\n V [upos=] }", "Line 2, column 10: a value should come, but “]” stands"),
        ("pattern { V", "“}” should come, but the pattern ends"),
        ("", "names no word"),
        ('V [form=re"("]', "regular expression is faulty"),
        ('V [form=re"(a{99999}){99999}"]', "no {counts}"),
        ("A -[align]-> B; A -> B", "both as a source word and as an English word"),
        (";".join("ABCDEFGHIJKLM"), "12 words at most"),
    ],
)
def test_a_faulty_pattern_is_refused_with_place_and_cause(pattern, message):
    with pytest.raises(BadPattern) as raised:
        compile_pattern(pattern)
    assert message in str(raised.value)


@pytest.mark.parametrize(
    "pattern", ["pattern { A;B;C;D;E;F;G;H } without { Z }", 'A [form=re"(a|aa)+(a|aa)+[bc]d?"]']
)
def test_a_pattern_that_would_run_for_years_is_stopped(pattern):
    with pytest.raises(TooSlow):
        list(search(compile_pattern(pattern), [tree(f"{'a' * 90}>0 " + "x>1 " * 60)], seconds=0.1))
