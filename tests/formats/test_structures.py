from contextlib import suppress

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from featreview._formats.brackets import parse_brackets, write_brackets
from featreview._formats.dotted import parse_dotted
from featreview._formats.structures import StructureError
from featreview._formats.unimorph import parse_tags

PIECES = [
    *'()()  ;=.,|\\/#:[]{}"+\n',
    "act",
    "a",
    "#2",
    "SG",
    "NOM(",
    "3",
    "(a b)",
    "a=b",
    "\u200f",
]
NEAR_STRUCTURES = st.lists(st.sampled_from(PIECES) | st.text(max_size=2), max_size=25).map("".join)


def test_roles_nest_and_repeat():
    structure = parse_brackets("((und (rel (act (n sg)))) (acc (p 1)) (acc (p 2)) (loc) (3SG +))")
    assert structure.assignments == (
        ("", "3SG", "+"),
        ("acc", "p", "1"),
        ("acc#2", "p", "2"),
        ("und/rel/act", "n", "sg"),
    )
    assert structure.roles == ("acc", "acc#2", "loc", "und", "und/rel", "und/rel/act")


def test_a_dot_inside_a_name_is_escaped_only_in_the_dotted_spelling():
    structure = parse_brackets("((act (PST.UNW +)) (und))")
    assert structure.assignments == (("act", "PST.UNW", "+"),)
    assert parse_dotted(r"act.PST\.UNW=+; und") == structure


@pytest.mark.parametrize(
    ("parse", "text", "cause"),
    [
        (parse_brackets, "((a b c))", "Unexpected “b” after “a”"),
        (parse_brackets, "((a (b c)", "lacks 2 closing brackets"),
        (parse_brackets, "((a b)))", "a closing bracket too many"),
        (parse_brackets, " ", "is empty"),
        (parse_dotted, "a..b=c", "A name is missing"),
        (parse_dotted, "a=b; c d", "lacks an ="),
        (parse_dotted, "[act=[n=sg]]", "Write roles with dots"),
        (parse_tags, "V;NOM(3", "lack a closing bracket"),
    ],
)
def test_a_faulty_structure_is_refused_with_the_cause(parse, text, cause):
    with pytest.raises(StructureError, match=cause):
        parse(text)


@settings(max_examples=500)
@given(NEAR_STRUCTURES)
def test_any_text_gives_a_structure_that_can_be_written_or_the_parser_s_own_error(text):
    for parse in (parse_brackets, parse_dotted, lambda tags: parse_tags(tags)[0]):
        structure = None
        with suppress(StructureError):
            structure = parse(text)
        if structure:
            assert parse_brackets(write_brackets(structure)) == structure
