import csv
import dataclasses
import io
import pickle

import numpy as np
import pytest

import featreview
from benchmarks.corpora import made_up_file
from featreview import InputError, detect
from tests.formats.samples import xlsx
from tests.world import CORPUS, FORMS

pytestmark = pytest.mark.filterwarnings("error")

ROWS = list(csv.DictReader(io.StringIO(CORPUS), delimiter="\t"))
SPEC = b"""<features>
  <feature name="num"><value name="sg"/><value name="pl"/><value name="du"/></feature>
  <feature name="tense"><value name="past"/><value name="fut"/></feature>
  <feature name="np-function"><value name="act"/></feature>
</features>"""


def with_cell(index, header, cell):
    return [row | {header: cell} if n == index else row for n, row in enumerate(ROWS)]


def test_a_path_bytes_and_rows_give_the_same_result(tmp_path):
    (path := tmp_path / "corpus.tsv").write_text(CORPUS, encoding="utf-8")
    workbook = xlsx([line.split("\t") for line in CORPUS.splitlines()])
    first, *others = (
        detect(corpus, method="classic")
        for corpus in (path, str(path), CORPUS.encode(), bytearray(workbook), ROWS, iter(ROWS))
    )
    assert {pairing.form for pairing in first.pairings} == FORMS
    assert others == [first] * 5
    assert pickle.loads(pickle.dumps(first)) == first
    assert repr(first) == (
        "<Detection with pairings: 6, values: 4, contrasts: 2, suspects: 0, warnings: 0>"
    )


def test_the_signature_has_the_version_and_the_settings_that_bear():
    version = f"featreview:{featreview.__version__}"
    assert detect(ROWS, seed=np.int64(7)).signature == f"{version}|method:morph|case:auto|seed:7"
    assert detect(ROWS, theta=1, letter_case="keep").signature == (
        f"{version}|method:classic|theta:1.0|theta-prime:0.05|wildcards:1|case:keep|seed:0"
    )


def test_evidence_is_the_sentences_with_the_form_marked():
    (pairing,) = (p for p in detect(ROWS, method="classic").pairings if p.form == "kuşlar")
    assert pairing.evidence == (
        "Seen in 1 of 3 sentences with this meaning.",
        "s6: [Kuşlar] geldi. ‘The birds came.’ Compare s5: Kuş geldi. ‘The bird came.’",
    )
    (pairing,) = detect(ROWS, theta=0, theta_prime=0.6).pairings[-1:]
    assert (pairing.form, pairing.evidence[-1]) == (
        "kız",
        "With the meaning but no known form (1 of 1), s5: Kuş geldi. ‘The bird came.’",
    )


def test_the_rows_are_plain_values_and_the_files_say_the_same(tmp_path):
    result = detect(corpus := made_up_file(300))
    result.write(tmp_path / "a" / "b")
    for name in ("pairings", "values", "contrasts", "suspects"):
        rows = [dataclasses.asdict(row) for row in getattr(result, name)]
        with (tmp_path / "a" / "b" / f"{name}.tsv").open(encoding="utf-8", newline="") as file:
            written = list(csv.DictReader(file, delimiter="\t"))
        assert rows
        assert {type(cell) for row in rows for cell in row.values()} <= {
            str,
            int,
            float,
            bool,
            tuple,
        }
        for row, cells in zip(rows, written, strict=True):
            row["unmarked"] = "yes" if row.get("unmarked") else ""
            assert {column: str(row[column]) for column in cells} == cells
    sentences = csv.DictReader(io.StringIO(corpus.decode()), delimiter="\t")
    assert {(s.id, s.target) for s in result.suspects} <= {
        (s["id"], s["target"]) for s in sentences
    }


def test_a_specification_adds_the_values_that_were_never_seen():
    result = detect(ROWS, spec=SPEC)
    assert [(v.feature, v.value) for v in result.values if v.status == "unobserved"] == [
        ("num", "du")
    ]


class NotAvailable:
    """Prints as the missing value of pandas does, and like it has no truth value."""

    def __str__(self):
        return "<NA>"

    def __bool__(self):
        raise TypeError


@pytest.mark.parametrize("missing", [None, float("nan"), np.float32("nan"), NotAvailable()])
def test_cells_as_a_data_frame_has_them_are_read_as_they_were_typed(missing):
    cells = [("a", 1.0, True), ("b", 2, True), ("c", np.int64(1), False), ("d", missing, True)]
    rows = [{"lemma": "x", "target": t, "act.person": p, "act.def": d} for t, p, d in cells]
    rows.append({"act.person": 3, "target": missing, "lemma": "x"})
    contrasts = detect(rows).contrasts
    assert [(c.value_a, c.value_b) for c in contrasts] == [
        ("false", "true"),
        ("(none)", "1"),
        ("(none)", "2"),
        ("1", "2"),
    ]


def test_warnings_are_issued_once_at_the_callers_line_and_kept():
    with pytest.warns(UserWarning, match="index 1") as issued:
        result = detect(with_cell(1, "id", "s1"), method="morph", theta=0.5)
    assert result.warnings == (
        "theta, theta_prime and wildcards bear on classic only.",
        "corpus: index 1: An earlier row has the same id, so a number is added to this one.",
    )
    assert [(str(w.message), w.filename) for w in issued] == [
        ("\n".join(result.warnings), __file__)
    ]


def test_a_warning_that_may_explain_an_error_is_not_lost():
    data = CORPUS.replace("fut))", "fut)").encode("cp1254")
    with pytest.warns(UserWarning, match="is a guess"), pytest.raises(InputError, match="row 4"):
        detect(data)


@pytest.mark.parametrize(
    ("corpus", "options", "message"),
    [
        ("gone.xlsx", {}, "^gone.xlsx: No such file"),
        (CORPUS, {}, "^corpus: A str is taken for a path"),
        ([], {}, "^corpus: There are no sentences"),
        (["id", "target"], {}, r"^corpus: index 0: A row must be a dict, not str. .*to_dict"),
        (with_cell(2, "features", "((a b)"), {}, "^corpus: index 2: .* lacks a closing bracket"),
        (with_cell(2, "target", b"a"), {}, "^corpus: index 2: A cell holds bytes"),
        (with_cell(2, "target", "a\udc80"), {}, r"^corpus: index 2: “a\\udc80” holds half"),
        (with_cell(2, "target", "a" * 10_001), {}, "^corpus: index 2: .* longer than the limit"),
        ([dict.fromkeys(range(501), "a")], {}, "more columns than the limit"),
        (b"", {"spec": b"<a>\n<b>"}, "^spec: line 2: .* XML.*\ncorpus: There are no sentences"),
        (ROWS, {"spec": SPEC.replace(b"fut", b"future")}, "index 2: .* nearest is “future”"),
        (ROWS, {"method": "best"}, "^method must be one of morph, classic, not 'best'"),
        (ROWS, {"theta_prime": 2}, "^theta_prime must be between 0 and 1, not 2"),
        (ROWS, {"theta": "0.1"}, "^theta must be a number"),
        (ROWS, {"wildcards": 1.5}, "^wildcards must be a whole number"),
        (ROWS, {"sheet": 0}, "^sheet must be text, not 0"),
    ],
    ids=range(16),
)
def test_bad_input_is_named_with_its_place_and_cause(corpus, options, message):
    with pytest.raises(InputError, match=message):
        detect(corpus, **options)


def test_a_single_sentence_is_not_counted_in_the_plural():
    rows = [
        {"lemma": "dog", "target": f"it {word}", "features": f"num={word}"}
        for word in ("bir", "çok")
    ]
    firsts = {pairing.evidence[0] for pairing in detect(rows, method="classic").pairings}
    assert firsts == {"Seen in the only sentence with this meaning."}
