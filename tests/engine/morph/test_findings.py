"""Small corpora that show one thing each."""

import unicodedata
from importlib.resources import files

import pytest

from featreview._engine.detection import detect
from featreview._engine.results import Kind, Status
from featreview._formats.corpus import read_corpus

NOUNS = ["kadu", "mirol", "sepa", "tonik", "bulam", "verin", "gosta", "pileh"]


def claims(detection):
    return {(p.form, p.context, p.feature, *p.values) for p in detection.pairings}


def highlighted(sentences, pairing):
    excerpts = (example.marked for example in pairing.evidence.examples)
    return {sentences[index].target[a:b] for index, spans in excerpts for a, b in spans}


def plurals(nouns, suffix, frame="{}"):
    for noun in nouns:
        yield noun, "num=sg", frame.format(noun)
        yield noun, "num=pl", frame.format(noun + suffix)


def test_the_demo_has_what_its_readme_promises():
    demo = files("featreview._corpora") / "demo"
    found = detect(read_corpus((demo / "spanish.tsv").read_bytes()).sentences)
    assert claims(found) >= {
        ("la", "act", "np-gen", "f"),
        ("los", "act", "np-num", "dl", "pl"),
        ("-s", "und", "np-num", "dl", "pl"),
        ("-ó", "", "c-ten", "past"),
        ("no", "", "c-pol", "neg"),
        ("a", "und", "np-anim", "human"),
        ("¿", "", "c-type", "question"),
        ("a word moves to the front", "", "c-type", "question"),
    }
    assert {v.status for v in found.value_clusters if v.feature == "c-evid"} == {Status.UNEXPRESSED}
    assert found.suspects == ()


def test_spans_are_in_the_text_as_typed_and_rows_count_untranslated_ones(corpus):
    suffix = unicodedata.normalize("NFD", "LÉR")
    sentences = corpus([("x", "num=pl", " "), *plurals(NOUNS, suffix, "«Straße, {}»")])
    found = detect(sentences)
    (pairing,) = found.pairings
    assert (pairing.form, pairing.kind, pairing.support) == ("-lér", Kind.AFFIX, 8)
    assert highlighted(sentences, pairing) == {suffix}
    assert found.contrasts[0].different_pairs[0] == (2, 1)
    assert [(v.values, v.unmarked) for v in found.value_clusters] == [
        (("pl",), False),
        (("sg",), True),
    ]


def test_a_vowel_sign_is_a_suffix_and_its_highlight_is_a_whole_grapheme(corpus):
    sentences = corpus(plurals(["लड़क", "कमर", "घोड़", "बेट", "कपड़", "जूत"], "े"))
    (pairing,) = detect(sentences).pairings
    assert pairing.form == "-े"
    assert highlighted(sentences, pairing) == {"के", "रे", "ड़े", "टे", "ते"}


@pytest.mark.parametrize(
    ("subjects", "verbs", "negative", "question"),
    [
        ("老师 学生 医生 工人 朋友 孩子", "唱歌 跳舞 游泳 休息 学习 说话", "不", "吗"),
        ("ครู นักเรียน หมอ เพื่อน เด็ก ชาวนา", "ร้องเพลง เต้นรำ ว่ายน้ำ พักผ่อน ทำงาน พูด", "ไม่", "หรือ"),
    ],
    ids=["Chinese", "Thai"],
)
def test_particles_are_found_in_scripts_without_spaces(corpus, subjects, verbs, negative, question):
    sentences = corpus(
        (verb, f"pol={pol} type={kind}", f"{subject}{no}{verb}{asks}")
        for subject, verb in zip(subjects.split(), verbs.split(), strict=True)
        for pol, no in (("pos", ""), ("neg", negative))
        for kind, asks in (("tell", ""), ("ask", question))
    )
    assert claims(detect(sentences)) == {
        (negative, "", "pol", "neg"),
        (question, "", "type", "ask"),
    }


def test_a_question_mark_alone_tells_two_values_apart(corpus):
    rows = [(n, f"type={t}", f"{n} lo{end}") for n in NOUNS for t, end in ("a?", "t.")]
    found = detect(corpus(rows))
    assert [(p.form, p.kind, p.values) for p in found.pairings] == [("?", Kind.PUNCTUATION, ("a",))]
    assert {v.status for v in found.value_clusters} == {Status.DISTINCT}


def test_a_move_is_described_and_highlighted(corpus):
    rows = [(n, "type=tell", f"{n} ra nemo") for n in NOUNS * 2]
    sentences = corpus(rows + [(n, "type=ask", f"Nemo {n} ra") for n in NOUNS])
    (pairing,) = detect(sentences).pairings
    assert (pairing.form, pairing.values) == ("a word moves to the front", ("ask",))
    assert highlighted(sentences, pairing) == {"Nemo"}


def test_one_mistake_neither_splits_two_values_nor_joins_two(corpus):
    rows = [*plurals(NOUNS, "lar"), *((noun, "num=dl", noun + "lar") for noun in NOUNS[1:])]
    found = detect(corpus([*rows, (NOUNS[0], "num=dl", NOUNS[0])]))
    assert [v.values for v in found.value_clusters] == [("dl", "pl"), ("sg",)]


def test_values_that_differ_in_one_corner_of_the_paradigm_stay_apart(corpus):
    rows = [
        (noun, f"gen={gen} ten={ten}", noun + ten + "i" * ((gen, ten) == ("f", "ul")))
        for noun in NOUNS
        for gen in "fm"
        for ten in ("ul", "ez", "ob", "yx", "wq")
    ]
    found = detect(corpus(rows))
    assert [v.values for v in found.value_clusters if v.feature == "gen"] == [("f",), ("m",)]


def test_a_suspect_is_told_what_it_lacks_and_is_the_counter_example(corpus):
    nouns = [a + b for a, b in zip(NOUNS * 3, sorted(NOUNS[:3] * 8), strict=True)]
    rows = [*plurals(nouns, "lar"), *((noun, "num=dl", noun + "lar") for noun in nouns)]
    rows += [(nouns[0], "num=pl", nouns[0])]
    found = detect(corpus(rows))
    (suspect,), (pairing,) = found.suspects, found.pairings
    assert suspect.sentence == len(rows) - 1
    assert suspect.reason == "num=dl|pl, but lacks -lar, which 97% of such sentences have"
    evidence = pairing.evidence
    assert (evidence.with_value, evidence.with_form, evidence.lacking) == (49, 48, 1)
    assert evidence.lacking_examples[0].sentence == suspect.sentence


@pytest.mark.parametrize("nouns", [3, 4])
@pytest.mark.parametrize("tenses", [1, 2, 3])
@pytest.mark.parametrize(("plural", "affix"), [("{}lar", "-lar"), ("wa{}", "wa-")])
def test_a_paradigm_of_a_few_words_gives_its_affix(corpus, nouns, tenses, plural, affix):
    rows = [
        (noun, f"num={number} ten={adverb}", f"{form} {adverb}")
        for noun in NOUNS[:nouns]
        for number, form in (("sg", noun), ("pl", plural.format(noun)))
        for adverb in ["hoje", "ontem", "depois"][:tenses]
    ]
    found = {claim for claim in claims(detect(corpus(rows))) if claim[2] == "num"}
    assert found == {(affix, "", "num", "pl")}
