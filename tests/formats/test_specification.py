import pytest

from featreview._engine.specification import Feature, Role, Specification, Value
from featreview._formats.problems import BadInput
from featreview._formats.specification import read_specification, write_specification

EXPECTED = Specification(
    (Feature("núm", (Value("sg", "singular"), Value("dl", note="Two.")), default="sg"),),
    (Role("act"), Role("rel", is_clause=True)),
)
ATTRIBUTES = """<?xml version="1.0" encoding="UTF-8"?>
<feature-specification>
  <feature name="núm" default="SG">
    <value name="sg" label="singular"/><value name="dl"><note>Two.</note></value>
  </feature>
  <feature name="np-function"><value name="act"/></feature>
  <feature name="c-function"><value name="rel"/></feature>
</feature-specification>"""
ELEMENTS = """<feature-specification><!-- with child elements -->
  <feature default="sg"><feature-name> núm </feature-name>
    <value label="singular"><value-name>sg</value-name></value>
    <value><value-name>dl</value-name><note>Two.</note></value>
  </feature>
  <feature><feature-name>np-function</feature-name><value>act</value></feature>
  <feature><feature-name>c-function</feature-name><value>rel</value></feature>
</feature-specification>"""


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
@pytest.mark.parametrize("text", [ATTRIBUTES, ELEMENTS], ids=["attributes", "elements"])
def test_both_spellings_read_alike_in_any_encoding(text, encoding):
    assert read_specification(text.encode(encoding)) == EXPECTED


def test_a_written_specification_reads_back():
    assert read_specification(write_specification(EXPECTED)) == EXPECTED


def test_every_problem_is_reported_with_its_line():
    with pytest.raises(BadInput) as refusal:
        read_specification(b"""<s>
            <feature name="a" default="z"><value name="x"/></feature>
            <feature name="A"><value name="x"/></feature>
            <feature name="b"><value/></feature>
            <feature name="c"/></s>""")
    assert [str(problem).split(".")[0] for problem in refusal.value.problems] == [
        "line 2: The default “z” is not one of the feature's values",
        "line 3: The feature “A” is already listed on line 2",
        "line 4: A <value> has no name",
        "line 5: The feature “c” has no <value>",
    ]


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (b"", "is empty"),
        (b"<s>\n<feature></s>", "line 2: This is not well-formed XML"),
        (b"<html/>", "not a feature specification"),
        (b'<!DOCTYPE s [<!ENTITY a "x">]><s>&a;</s>', "entities are not read"),
        ('<!DOCTYPE s [<!ENTITY a "x">]><s>&a;</s>'.encode("utf-16"), "entities are not read"),
    ],
)
def test_what_is_no_specification_is_refused(data, cause):
    with pytest.raises(BadInput, match=cause):
        read_specification(data)


def test_a_file_that_the_specification_points_to_is_not_opened(tmp_path):
    other = tmp_path / "other.dtd"
    other.write_text('<!ENTITY a "from the other file">')
    text = f'<!DOCTYPE s SYSTEM "{other.as_uri()}"><feature><value>&a;</value></feature>'
    with pytest.raises(BadInput, match="entity &a; is not read"):
        read_specification(text.encode())
