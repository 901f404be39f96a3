import json
import os
import subprocess
import sys
from pathlib import Path

import pytest

from featreview._formats.limits import MAX_CELL_LENGTH, MAX_NESTING, MAX_VALUES
from tests.formats.oversized import CORPORA, SPECIFICATIONS
from tests.formats.samples import meaning, read, typed


@pytest.fixture(scope="module")
def refusals():
    process = subprocess.run(
        [sys.executable, "-m", "tests.formats.oversized"],
        cwd=Path(__file__).parents[2],
        # NumPy's threads would each reserve memory, which the cap counts.
        env=os.environ | {"OPENBLAS_NUM_THREADS": "1"},
        capture_output=True,
        timeout=200,
    )
    assert process.returncode == 0, process.stderr.decode()
    return json.loads(process.stdout)


def test_input_past_each_limit_is_refused_within_a_cap_on_memory_and_time(refusals):
    wrong = {c: refusals.get(c) for c in CORPORA | SPECIFICATIONS if c not in refusals.get(c, "")}
    assert wrong == {}


def test_input_at_the_limits_is_read():
    deep = "(" + "(a " * MAX_NESTING + "(g x)" + ")" * (MAX_NESTING + 1)
    rows = [["word", "c", f"((f v{n}))"] for n in range(MAX_VALUES)]
    table = [["target", "lemma", "features"], ["x" * MAX_CELL_LENGTH, "c", deep], *rows]
    assert [list(row[2:]) for row in meaning(read(typed(table)))] == table[1:]
