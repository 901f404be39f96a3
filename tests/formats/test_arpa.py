import gzip
import tempfile
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from featreview._formats.arpa import read_arpa, write_arpa
from featreview._formats.problems import BadInput
from featreview._syntax.lm import Options, Unit, train
from featreview._syntax.lm.evaluation import score
from featreview._syntax.lm.events import Events
from tests.conftest import skip_or_fail
from tests.syntax.lm.samples import options, orders, tree, treebanks

#: Pruned, as other programs write them: no <unk>, and "b a" is missing under "b a b".
FOREIGN = """\
Made elsewhere

\\data\\
ngram  1=     4
ngram 2=1
ngram 3=1

\\1-grams:
-99 <s> -0.5
-0.6\t</s>
-0.3\ta\t-0.25
-4e-1\tb\t0.125

\\2-grams:
-0.2\t<s> a

\\3-grams:
-0.1\tb a b
\\end\\
"""


def written(model):
    return b"".join(write_arpa(model))


@settings(max_examples=30)
@given(treebanks, orders, options)
def test_a_model_is_read_back_as_it_was_written(trees, order, options):
    model = train(trees, order, options)
    again = read_arpa(written(model))
    events = Events.of([*trees, tree("z:0 a:1 b:2")], options)
    expected = score(model, events).log_probabilities
    assert score(again, events).log_probabilities == pytest.approx(expected, abs=1e-5)
    assert (again.options, again.order) == (model.options, order)


@settings(max_examples=20)
@given(treebanks, st.integers(2, 5), options)
def test_kenlm_loads_a_model_and_gives_the_same_scores(trees, order, options):
    try:
        import kenlm
    except ImportError:
        skip_or_fail("needs the kenlm package")
    model = train(trees, order, options)
    with tempfile.TemporaryDirectory() as folder:
        (path := Path(folder) / "model.arpa").write_bytes(written(model))
        peer = kenlm.Model(str(path))
    for sentence in [*trees, tree("a:0 z:0 b:0")]:
        words = [token.form for token in sentence.tokens]
        theirs = [each[0] for each in peer.full_scores(" ".join(words))]
        ours = [
            model.log_probability(["<s>", *words[:n]], w) for n, w in enumerate([*words, "</s>"])
        ]
        assert ours == pytest.approx(theirs, abs=1e-4)


@pytest.mark.parametrize(
    "data",
    [
        FOREIGN.encode(),
        FOREIGN.replace("\n", " \r\n").encode("utf-16"),
        gzip.compress(FOREIGN.encode("utf-8-sig"), mtime=0),
    ],
    ids=["plain", "windows", "gzip"],
)
def test_another_programs_pruned_model_is_read(data):
    model = read_arpa(data, Options(strings=True, unit=Unit.FORM))
    expected = [-0.5 - 0.4, 0.125 - 0.3, -0.1, 0.125 - 0.6]
    scores = score(model, Events.of([tree("b:0 a:0 b:0")], model.options))
    assert scores.log_probabilities == pytest.approx(expected)
    assert scores.coverage == pytest.approx({1: 1, 2: 0, 3: 1 / 3})
    assert model.log_probability(["b"], "a") == pytest.approx(expected[1])
    assert model.log_probability([], "z") == -99
    assert b"ngram 2=1\n" in written(model)


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("\\data\\", "data", "line 19: This is no ARPA model"),
        ("ngram  1=     4", "ngram 1=four", "line 4: “ngram 1=” should come here"),
        ("ngram 2=1", "ngram 2=7", "line 17: The header promises 7 2-grams, not 1"),
        ("\\2-grams:", "\\4-grams:", "line 14: “\\2-grams:” should come here"),
        ("-0.3\ta", "-0,3\ta", "line 11: “-0,3 a -0.25” is not a log probability"),
        ("-0.3\ta", "0.3\ta", "line 11: "),
        ("-0.3\ta", "nan\ta", "line 11: "),
        ("-0.25", "inf", "line 11: "),
        ("<s> a", "a", "line 15: "),
        ("<s> a", "<s> c", "line 15: The word “c” is not among the 1-grams"),
        ("\t</s>", "\ta", "line 11: This n-gram is on line 10 too"),
        ("\\end\\", "", "line 18: “\\end\\” should come here, but the file ends"),
        ("Made elsewhere", '# featreview {"unit": "morph"}', "line 1: These options are damaged"),
    ],
)
def test_a_malformed_model_is_refused_with_its_line(old, new, message):
    with pytest.raises(BadInput) as caught:
        read_arpa(FOREIGN.replace(old, new).encode())
    assert str(caught.value).startswith(message)
