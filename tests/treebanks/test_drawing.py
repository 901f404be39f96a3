import pytest

from featreview._syntax.linked import Linked
from featreview._treebanks.drawing import draw
from tests.syntax.glossed import tree


@pytest.mark.parametrize(
    ("source", "from_the_left"),
    [
        ("Taro>2 came>0 now>2", [1, 2, 3]),
        ("Al>2 وصل>0 اليوم>2", [3, 2, 1]),
        ("הוא>2 בא>0 .>2", [3, 2, 1]),
    ],
)
def test_the_source_runs_the_way_of_its_script_and_the_english_from_the_left(source, from_the_left):
    drawing = draw(Linked(tree(source), tree("He>2 came>0"), {(1, 1)}))
    english, own = (sorted(row.boxes, key=lambda box: box.x) for row in drawing.rows)
    assert ([b.number for b in english], [b.number for b in own]) == ([1, 2], from_the_left)
    assert 0 < own[0].x < own[-1].x + own[-1].width < drawing.width
    first, head, _ = drawing.rows[1].boxes
    assert f"L{first.middle} " in drawing.lines[0].path
    start = int(drawing.rows[1].arcs[0].path[1:].split()[0])
    assert min(first.middle, head.middle) < start < max(first.middle, head.middle)
