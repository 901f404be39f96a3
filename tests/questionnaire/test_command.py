"""The command's output is read back here with nothing of featreview's."""

import csv
import io
import os
import re
import subprocess
import sys
from collections import defaultdict
from itertools import combinations
from pathlib import Path

import pytest
from django.core.management import CommandError, call_command

from featreview._formats.corpus import read_corpus
from featreview._formats.specification import read_specification
from featreview._questionnaire import BUILT_IN


def run(folder, *options, **environment):
    done = subprocess.run(
        [sys.executable, Path(__file__).parents[2] / "manage.py", "questionnaire", *options],
        cwd=folder,
        env=os.environ | {"FEATREVIEW_DATA": str(folder / "data")} | environment,
        capture_output=True,
    )
    assert (done.returncode, done.stderr) == (0, b"")
    assert not list(folder.iterdir())
    return done.stdout


def rows_of(output):
    return list(csv.DictReader(io.StringIO(output.decode()), delimiter="\t"))


def values_of(brackets):
    values, roles = {}, []
    for feature, value, role in re.findall(r"\((\S+) ([^\s()]+)\)|\(([^\s()]+)|\)", brackets[1:-1]):
        if feature:
            values["/".join(roles), feature] = value
        elif role:
            roles.append(role)
        else:
            roles.pop()
    return values


def clusters_with_a_minimal_pair(rows):
    """For every value in every role, by comparing all pairs."""
    clusters, found = defaultdict(list), {}
    for row in rows:
        clusters[row["lexical_cluster"]].append(values := values_of(row["features"]))
        found |= {item: set() for item in values.items()}
    for name, members in clusters.items():
        for a, b in combinations(members, 2):
            if len({slot for slot, _ in a.items() ^ b.items()}) == 1:
                for item in a.items() ^ b.items():
                    found[item].add(name)
    return found


@pytest.mark.parametrize(
    ("options", "sizes", "features"),
    [
        ([], range(2000, 3000), 27),
        (["--size", "500"], [500], 12),
        (["--size", "123"], [123], 5),
        (["--features", "C-TEN,c-pol", "np-clus", "--size", "60"], [60], 3),
    ],
)
def test_every_value_has_minimal_pairs_in_three_clusters(capfdbinary, options, sizes, features):
    call_command("questionnaire", *options)
    rows = rows_of(capfdbinary.readouterr().out)
    found = clusters_with_a_minimal_pair(rows)
    assert len(rows) in sizes
    assert len({feature for (_, feature), _ in found}) >= features
    assert [value for value, clusters in found.items() if len(clusters) < 3] == []
    assert list(rows[0]) == ["id", "source", "target", "lexical_cluster", "features", "context"]
    assert {row["target"] for row in rows} == {""}
    for columns in (["id"], ["source", "context"], ["lexical_cluster", "features"]):
        assert len({tuple(map(row.get, columns)) for row in rows}) == len(rows)


def test_the_output_is_the_same_on_every_run_and_console(tmp_path):
    first = run(tmp_path, "--size", "700", PYTHONHASHSEED="1")
    assert run(tmp_path, "--size", "700", PYTHONHASHSEED="2", PYTHONIOENCODING="cp437") == first


@pytest.mark.parametrize("name", ["q.XLSX", "q.csv"])
def test_a_file_reads_back_with_its_specification(tmp_path, name):
    out, spec = tmp_path / name, tmp_path / "spec.xml"
    call_command("questionnaire", size=9, out=out, spec_out=spec)
    specification = read_specification(spec.read_bytes())
    reading = read_corpus(out.read_bytes(), specification)
    assert [feature.label for feature in specification.features] == ["number"]
    assert [s.source for s in reading.sentences[:2]] == ["The woman sang.", "The women sang."]
    assert len(reading.sentences) == 9
    assert all(problem.is_warning for problem in reading.problems)


def test_the_printed_design_can_be_edited_and_used(tmp_path):
    design, out = tmp_path / "design.toml", tmp_path / "q.tsv"
    call_command("questionnaire", print_design=True, out=design)
    assert design.read_bytes() == BUILT_IN
    design.write_bytes(BUILT_IN.replace(b'["woman sing"', b'["elder wait"'))
    call_command("questionnaire", design=design, size=9, out=out)
    assert rows_of(out.read_bytes())[1]["source"] == "The elders waited."


def test_a_file_that_may_hold_translations_is_not_overwritten(tmp_path):
    (out := tmp_path / "q.tsv").write_text("a week's work")
    with pytest.raises(CommandError, match="The file exists"):
        call_command("questionnaire", size=9, out=out, spec_out=tmp_path / "spec.xml")
    assert [path.read_text() for path in tmp_path.iterdir()] == ["a week's work"]


@pytest.mark.parametrize(
    ("options", "message"),
    [
        (["--size", "0"], "between 1 and 2,"),
        (["--features", "c-tense"], "no feature “c-tense”. Did you mean “c-ten”"),
        (["--out", "q.docx"], r"q.docx: The name must end in one of \.xlsx"),
        (["--out", "nowhere/q.tsv"], r"q.tsv: "),
        (["--design", "missing.toml"], "missing.toml: "),
        (["--print-design", "--size", "5"], "no other option"),
    ],
)
def test_bad_options_are_refused_with_the_cause(options, message, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    with pytest.raises(CommandError, match=message):
        call_command("questionnaire", *options)


def test_a_bad_design_is_named_with_each_problem(tmp_path):
    (design := tmp_path / "d.toml").write_bytes(BUILT_IN.replace(b'"woman sing"', b'"wman sng"'))
    with pytest.raises(CommandError) as refusal:
        call_command("questionnaire", design=design)
    lines = str(refusal.value).splitlines()
    assert [line.startswith(f"{design}: line ") for line in lines] == [True, True]
