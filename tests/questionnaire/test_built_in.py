import re
import tomllib
from collections import defaultdict

import pytest

from featreview._corpora.wording import Wording
from featreview._formats.dotted import parse_dotted
from featreview._questionnaire import BUILT_IN, build_questionnaire, read_design


@pytest.fixture(scope="module")
def design():
    return read_design(BUILT_IN)


@pytest.fixture(scope="module")
def sentences(design):
    return build_questionnaire(design)[0]


@pytest.mark.parametrize(
    ("source", "context", "features"),
    [
        ("The girls danced.", "There are exactly two girls.", "act.np-num=dl; c-ten=past"),
        ("The man has not worked.", "", "c-ten=pres; c-asp=perfect; c-pol=neg"),
        ("The woman will have washed the pot.", "", "c-ten=fut; c-asp=perfect"),
        ("Does the boy not swim?", "", "c-ten=pres; c-type=question; c-pol=neg"),
        ("The child cannot play.", "This is about ability, not permission.", "c-mod=able"),
        ("The hunter does not have to run.", "", "c-mod=required; c-pol=neg"),
        ("The boy called an elder.", "", "und.np-def=indef"),
        ("What did the woman see?", "", "und.np-ask=asked; und.np-anim=thing"),
        ("Do not wait!", "Said to one person.", "c-type=command; act.np-per=2; c-pol=neg"),
        ("The boy found the women's knife.", "There are more than two women.", "und.np-num=sg"),
        ("The man that she helped arrived.", "", "act.rel.c-rel=undergoer"),
        ("The woman sang.", "The speaker has not seen this, but has been told.", "c-evid=told"),
    ],
)
def test_the_english_says_what_the_features_say(sentences, source, context, features):
    [sentence] = [s for s in sentences if (s.source, s.context) == (source, context)]
    assert set(parse_dotted(features).assignments) <= set(sentence.structure.assignments)


def test_a_lexical_cluster_has_the_same_content_words_throughout(sentences):
    lemmas = {
        form.split()[-1].removesuffix("'s"): word
        for word, forms in tomllib.loads(BUILT_IN.decode())["words"].items()
        for form in (word, *(text for name, text in forms.items() if name not in ("is", "a", "at")))
    }
    words = defaultdict(set)
    for sentence in sentences:
        found = map(lemmas.get, re.findall(r"\w+", sentence.source.lower()))
        words[sentence.lexical_cluster].add(tuple(sorted(filter(None, found))))
    assert words == {name: {tuple(sorted(name.split("-")))} for name in words}


def test_every_value_is_used_and_can_be_put_to_a_judge(design, sentences):
    used = {(a.feature, a.value) for s in sentences for a in s.structure.assignments}
    features = design.specification.features
    assert used == {(f.name, value.name) for f in features for value in f.values if value.label}
    wording = Wording(design.specification)
    assert wording.statement("und", "np-def", ["indef"]) == "the undergoer is new to the listener"
    assert wording.statement("", "c-asp", ["ongoing"]) == "the action is in progress"


@pytest.mark.parametrize("chosen", [{"c-evid"}, {"np-num", "c-ten"}, {"np-refl", "c-comp"}])
def test_only_the_chosen_features_vary(design, chosen):
    sentences, specification = build_questionnaire(design, features=chosen)
    assert {a.feature for s in sentences for a in s.structure.assignments} == chosen
    assert {feature.name for feature in specification.features} == chosen
    assert len({(s.lexical_cluster, s.structure) for s in sentences}) == len(sentences)


@pytest.mark.parametrize("size", [1, 2, 10, 77, 1999])
def test_there_are_exactly_as_many_sentences_as_asked_for(design, size):
    sentences, _ = build_questionnaire(design, size)
    assert len({(s.source, s.context) for s in sentences}) == len(sentences) == size
