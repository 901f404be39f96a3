import pytest

from featreview._engine.leipzig import abbreviate, join_tags
from featreview._engine.specification import Feature, Specification, Value


@pytest.mark.parametrize(
    ("feature", "values", "tag"),
    [
        ("c-ten", "past", "PST"),
        ("np-num", "dl pl", "DU/PL"),
        ("np-num", "num-sg", "SG"),
        ("np-person", "1", "1"),
        ("np-class", "1", "CL1"),
        ("c-mood", "subj", "SBJV"),
        ("np-def", "+", "DEF"),
        ("np-def", "-", "INDF"),
        ("c-question", "yes", "Q"),
        ("c-progressive", "(none)", "NPROG"),
        ("c-ten", "(none) pres", "PRS"),
        ("c-ten", "far-past", "FAR_PAST"),
        ("время", "давнее", "ДАВНЕЕ"),
    ],
)
def test_names_alone_give_a_tag(feature, values, tag):
    assert abbreviate(feature, values.split(), Specification()) == tag


@pytest.mark.parametrize(
    ("label", "value", "tag"),
    [
        ("tense", Value("t2", "Future"), "FUT"),
        ("person", Value("p1", "first person"), "1"),
        ("definiteness", Value("+"), "DEF"),
    ],
)
def test_labels_explain_opaque_names(label, value, tag):
    assert abbreviate("f", [value.name], Specification((Feature("f", (value,), label),))) == tag


@pytest.mark.parametrize(
    ("tags", "gloss"), [("1 PL PST", "1PL.PST"), ("3 F", "3.F"), ("PL DEF PL", "PL.DEF")]
)
def test_only_person_and_number_are_written_together(tags, gloss):
    assert join_tags(tags.split()) == gloss
