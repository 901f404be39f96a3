import pytest

from featreview._engine.lexicon import Accepted, Illustration, gather_lexicon
from featreview._engine.results import Condition, Kind
from featreview._engine.sentences import Sentence
from featreview._engine.specification import Feature, Role, Specification, Value
from featreview._engine.structures import Assignment, FeatureStructure, split_dotted

SPECIFICATION = Specification(
    (
        Feature("num", (Value("sg", "singular"), Value("pl", "plural")), "number"),
        Feature("person", (Value("1", "first"), Value("2", "second"), Value("3", "third"))),
    ),
    (Role("act", "actor"), Role("und", "undergoer")),
)


def constraint(text):
    path, _, values = text.partition("=")
    return Condition(*split_dotted(path), tuple(values.split("|"))) if values else Condition(path)


def accept(form, meaning, *conditions, **details):
    kind = details.pop("kind", Kind.AFFIX if "-" in form else Kind.WORD)
    return Accepted(*constraint(meaning), form, kind, tuple(map(constraint, conditions)), **details)


def glosses(*accepted, sentences=()):
    entries = gather_lexicon(accepted, SPECIFICATION, sentences)
    return {" ".join(e.forms): sorted(sense.gloss for sense in e.senses) for e in entries}


def sentence(target, values):
    pairs = (each.split("=") for each in values.split())
    structure = FeatureStructure.of(Assignment(*split_dotted(path), v) for path, v in pairs)
    return Sentence(target, target, structure, "one")


def test_we_is_one_entry_with_first_person_and_plural():
    example = Illustration("We sang.", ((0, 2),), "We sang.")
    accepted = [
        accept("we", "act.num=pl", judges=("B",)),
        accept("we", "act.person=1", judges=("B", "A"), illustration=example),
    ]
    ((sense,),) = [entry.senses for entry in gather_lexicon(accepted, SPECIFICATION)]
    assert sense.gloss == "1PL"
    assert sense.features == "act.person=1 & act.num=pl"
    assert sense.description == "actor (person: first, number: plural)"
    assert (sense.judges, sense.illustration, sense.is_ambiguous) == (("A", "B"), example, False)


def test_one_ambiguous_pairing_makes_its_sense_ambiguous():
    accepted = [accept("we", "num=pl"), accept("we", "person=1", is_ambiguous=True)]
    assert gather_lexicon(accepted, SPECIFICATION)[0].senses[0].is_ambiguous


def test_pairings_that_are_each_others_conditions_make_one_sense():
    accepted = [
        accept("-ó", "act.person=3", "act.num=sg", "tense=past", "und"),
        accept("-ó", "act.num=sg", "act.person=3", "tense=past", "und"),
        accept("-ó", "tense=past", "act.person=3", "act.num=sg", "und"),
    ]
    (sense,) = gather_lexicon(accepted, SPECIFICATION)[0].senses
    assert (sense.gloss, sense.conditions) == ("3SG.PST", (Condition("und"),))


def test_a_condition_that_no_judge_accepted_as_a_meaning_stays_a_condition():
    (entry,) = gather_lexicon([accept("ne", "act.case=erg", "tense=past")], SPECIFICATION)
    assert [(s.gloss, s.conditions) for s in entry.senses] == [("ERG", (constraint("tense=past"),))]


def test_rival_values_make_a_sense_each():
    wa = [accept("wa-", meaning) for meaning in ("person=2", "person=3", "num=pl")]
    assert glosses(*wa) == {"wa-": ["2PL", "3PL"]}


def test_each_role_has_its_own_sense():
    meanings = ("act.person=1", "act.num=pl", "und.person=2", "und.num=sg")
    assert glosses(*(accept("tu", meaning) for meaning in meanings)) == {"tu": ["1PL", "2SG"]}


def test_the_corpus_tells_homophones_from_a_fused_form():
    corpus = [
        sentence(f"dog{noun} bark{verb}", f"num={number} tense={tense}")
        for number, tense, noun, verb in [
            ("sg", "past", "", "et"),
            ("pl", "past", "en", "um"),
            ("sg", "present", "", "en"),
            ("pl", "present", "en", "en"),
        ]
    ]
    accepted = [accept("-en", "num=pl"), accept("-en", "tense=present")]
    accepted += [accept("-um", "num=pl"), accept("-um", "tense=past")]
    assert glosses(*accepted, sentences=corpus) == {"-en": ["PL", "PRS"], "-um": ["PL.PST"]}
    assert glosses(*accepted)["-en"] == ["PL.PRS"]


def test_a_prefix_behind_another_counts_as_shown():
    corpus = [
        sentence(f"{subject}{aspect}soma", f"act.class={subject} aspect={aspect or 'simple'}")
        for subject in ("ki", "a")
        for aspect in ("ki", "")
    ]
    accepted = [accept("ki-", "act.class=ki"), accept("ki-", "aspect=ki")]
    assert len(gather_lexicon(accepted, SPECIFICATION, corpus)[0].senses) == 2


@pytest.mark.parametrize(
    ("forms", "entries"),
    [
        ("-ler -lar", ["-ler -lar"]),
        ("-dı -ti -du", ["-dı -du -ti"]),
        ("-лар -лер", ["-лар -лер"]),
        ("-s -n", ["-n", "-s"]),
        ("a- ki- li-", ["a-", "ki-", "li-"]),
        ("ni- -ni", ["-ni", "ni-"]),
        ("las los", ["las", "los"]),
    ],
)
def test_like_affixes_of_one_meaning_are_allomorphs_under_the_best(forms, entries):
    assert list(glosses(*(accept(form, "num=pl") for form in forms.split()))) == entries


def test_like_affixes_of_different_meanings_stay_apart():
    accepted = [accept("-lar", "num=pl"), accept("-ler", "num=sg")]
    assert glosses(*accepted) == {"-lar": ["PL"], "-ler": ["SG"]}


def test_findings_about_order_follow_the_words():
    order = accept("a verb comes first", "mood=question", kind=Kind.ORDER)
    entries = gather_lexicon([order, accept("zu", "num=pl")], SPECIFICATION)
    assert [(entry.form, entry.is_morph) for entry in entries] == [
        ("zu", True),
        ("a verb comes first", False),
    ]


@pytest.mark.parametrize(
    ("feature", "values", "expected"),
    [
        ("act.person & act.num", ("1 & pl", "2 & pl"), ["1/2PL"]),
        ("act.person & act.num", ("1 & sg", "2 & pl"), ["1SG", "2PL"]),
        ("(role) & *.num", ("und & pl",), ["PL.P"]),
    ],
)
def test_tuples_of_several_wildcards_are_unpacked(feature, values, expected):
    assert glosses(Accepted("", feature, values, "mi", Kind.WORD)) == {"mi": expected}
