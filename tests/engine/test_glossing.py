import re
import time
from importlib.resources import files

import pytest
from hypothesis import given
from hypothesis import strategies as st

from featreview._engine.glossing import gloss_sentences
from featreview._engine.lexicon import Accepted, gather_lexicon
from featreview._engine.results import Condition, Kind
from featreview._engine.sentences import Sentence
from featreview._engine.specification import Specification
from featreview._engine.structures import Assignment, FeatureStructure, split_dotted
from featreview._engine.text import Orthography
from featreview._formats.corpus import read_corpus


def assignments(text):
    pairs = (each.split("=") for each in text.split())
    return [Assignment(*split_dotted(path), value) for path, value in pairs]


def sentence(target, values="num=pl", cluster="c1", source=""):
    return Sentence("s", target, FeatureStructure.of(assignments(values)), cluster, source)


def gloss(sentences, *pairings):
    """A pairing is a form, its meaning and then its conditions."""
    accepted = []
    for form, text in (pairing.split(" ", 1) for pairing in pairings):
        meaning, *conditions = [
            Condition(*a.slot, tuple(a.value.split("|"))) for a in assignments(text)
        ]
        kind = Kind.WORD if form == form.strip("-=") else Kind.AFFIX
        accepted.append(Accepted(*meaning, form, kind, tuple(conditions)))
    entries = gather_lexicon(accepted, Specification(), sentences)
    return gloss_sentences(sentences, entries, Orthography.of([s.target for s in sentences]))


def lines(*arguments):
    return [
        (" ".join(w.segmented for w in each.words), " ".join(w.gloss for w in each.words))
        for each in gloss(*arguments)
    ]


@pytest.mark.parametrize(
    ("target", "pairings", "expected"),
    [
        ("¿Evler?", ["-ler num=pl"], ("¿Ev-ler?", "***-PL")),
        ("Tulisoma", ["tu- num=pl", "li- ten=past"], ("Tu-li-soma", "PL-PST-***")),
        ("tulisoma", ["li- ten=past"], ("tu-li-soma", "***-PST-***")),
        ("tulisoma", ["-li- ten=past"], ("tu-li-soma", "***-PST-***")),
        ("geldiler", ["-di ten=past", "-ler num=pl"], ("gel-di-ler", "***-PST-PL")),
        ("geldim", ["-di ten=past"], ("gel-di-m", "***-PST-***")),
        ("tuli", ["tu- num=pl", "-li ten=past"], ("tu-li", "PL-PST")),
        ("evler", ["-er num=pl", "-ler num=pl"], ("ev-ler", "***-PL")),
        ("evni", ["=ni num=pl"], ("ev=ni", "***=PL")),
        ("anak-lar", ["-lar num=pl"], ("anak-lar", "***-PL")),
        ("as", ["-s num=pl"], ("as", "***")),
        ("casita", ["-s num=pl"], ("casita", "***")),
        ("KIZLARI", ["-ları num=pl"], ("KIZLARI", "***")),
        ("KIZLARI İ", ["-ları num=pl"], ("KIZ-LARI İ", "***-PL ***")),
        ("لڑکیاں تھیں۔", ["-اں num=pl", "تھیں ten=past"], ("لڑکی-اں تھیں۔", "***-PL PST")),
        ("nin\u0303as", ["-s num=pl"], ("niña-s", "***-PL")),
    ],
)
def test_words_are_cut_at_the_affixes_of_the_lexicon(target, pairings, expected):
    assert lines([sentence(target, "num=pl ten=past")], *pairings) == [expected]


def test_a_form_is_glossed_only_where_its_meaning_and_condition_hold():
    corpus = [
        sentence("ne", values) for values in ("case=erg ten=past", "case=erg", "case=nom ten=past")
    ]
    assert [line for _, line in lines(corpus, "ne case=erg ten=past")] == ["ERG", "***", "***"]


def test_a_pooled_pairing_speaks_of_one_role_at_a_time():
    corpus = [
        sentence("las", "act.num=sg act.gen=m und.num=pl und.gen=f"),
        sentence("las", "act.num=pl act.gen=m und.num=sg und.gen=f"),
        sentence("las", "act.num=pl"),
    ]
    accepted = [Accepted("", "num", ("pl",), "las", Kind.WORD)]
    accepted.append(Accepted("", "gen", ("f",), "las", Kind.WORD))
    glossed = gloss_sentences(corpus, gather_lexicon(accepted, Specification()), Orthography())
    assert [each.words[0].gloss for each in glossed] == ["PL.F", "***", "PL"]


def test_an_ending_that_stays_when_the_value_changes_is_not_cut():
    corpus = [sentence("niña canta", "gen=f"), sentence("niño canta", "gen=m")]
    assert lines(corpus, "-a gen=f")[0] == ("niñ-a canta", "***-F ***")


def test_letters_that_the_stem_always_has_are_not_cut():
    corpus = [sentence("descansaron", "num=pl ten=past"), sentence("descansa", "num=sg ten=pres")]
    assert lines(corpus, "-s num=pl", "-aron ten=past")[0] == ("descans-aron", "***-PST")


def test_a_stem_gets_no_english_where_that_would_be_a_guess():
    corpus = [sentence("perro ladra", source="The dog barks.")]
    assert lines(corpus)[0][1] == "*** ***"
    corpus.append(sentence("perro duerme", cluster="c2", source="The dog sleeps."))
    assert [line for _, line in lines(corpus)] == ["dog bark", "dog sleep"]


def test_without_english_the_name_of_the_cluster_glosses_the_stem():
    assert lines([sentence("evler", cluster="house")], "-ler num=pl")[0][1] == "house-PL"


def test_sentences_keep_their_order_and_untranslated_ones_are_left_out():
    corpus = [
        sentence(t, cluster=c) for t, c in zip(["a", "b", "", "?", "c"], "12111", strict=True)
    ]
    assert [each.sentence.target for each in gloss(corpus)] == ["a", "b", "c"]


def test_the_demo_is_glossed_as_a_linguist_would():
    corpus = read_corpus((files("featreview") / "_corpora/demo/spanish.tsv").read_bytes()).sentences
    pairings = ["no c-pol=neg", "-aron c-ten=past", "-s act.np-num=dl|pl", "niña np-gen=f"]
    glossed = dict(lines(corpus, *pairings))
    assert glossed["Lo-s cocinero-s no descans-aron."] == "***-DU/PL cook-DU/PL NEG rest-PST"
    assert glossed["La niña canta."] == "*** girl.F sing"
    assert glossed["El abogado firmó la carta."] == "*** lawyer sign *** letter"


@given(st.text() | st.text("asn-= ,\u0301\u200eßİ"))
def test_any_text_gives_as_many_glosses_as_morphs(text):
    for each in gloss([sentence(text)], "-s num=pl", "a- num=pl", "-n- num=pl", "=ss num=pl"):
        for word in each.words:
            assert re.findall("[-=]", word.segmented) == re.findall("[-=]", word.gloss)
            assert len(word.segmented.split()) == len(word.gloss.split()) == 1


def test_one_huge_cluster_does_not_hang():
    corpus = [sentence("evler", f"num=pl n={n}") for n in range(8000)]
    start = time.process_time()
    assert set(lines(corpus, "-ler num=pl")) == {("ev-ler", "***-PL")}
    assert time.process_time() - start < 20
