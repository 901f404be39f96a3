import pytest

from featreview._formats import lines
from featreview._formats.conllu import read_conllu
from featreview._formats.pharaoh import read_links


@pytest.mark.parametrize("block", [0, 1, 2, 100])
@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("", []),
        ("\n", [""]),
        ("a\n\n", ["a", ""]),
        ("a\r\nb\r\r\nc\r\rd", ["a", "b", "c", "", "d"]),
        ("a\fb\u2028c\n", ["a\fb\u2028c"]),
    ],
)
def test_only_line_feeds_and_returns_end_a_line(text, expected, block, monkeypatch):
    monkeypatch.setattr(lines, "_BLOCK", block)
    assert list(lines.lines_of(text)) == expected


def test_a_long_run_of_carriage_returns_does_not_hang_a_reader():
    data = b"\r" * 500_000
    assert list(read_conllu(data)) == []
    assert read_links(b"0-1" + data, [(1, 2)]) == [{(1, 2)}]
