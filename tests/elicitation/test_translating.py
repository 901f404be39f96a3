import pytest

from featreview._corpora import uploads
from featreview._detection import runs
from featreview._elicitation import translating
from featreview._elicitation.desk import Desk, palette
from featreview._elicitation.outlook import outlook, waiting
from featreview._formats.corpus import read_corpus
from tests import world

BLANKS = """\
s7\tThe bird will come.\t\tbird-come\t((act (num sg)) (tense fut))
s8\tThe birds will come.\t\tbird-come\t((act (num pl)) (tense fut))
"""


@pytest.fixture
def owner(user):
    return world.imported(user, world.CORPUS + BLANKS)


@pytest.fixture
def amina(owner):
    return world.joined(owner, "Amina", "translator")


def say(member, name, *texts, verdict="translated", **more):
    sentence = member.corpus.sentences.get(name=name)
    return translating.record(member, sentence, verdict, texts, **more)


def rows(member, name):
    found = member.corpus.sentences.filter(name__startswith=name)
    return dict(found.values_list("name", "target"))


def test_a_translation_and_its_alternatives_become_rows_of_the_corpus(amina):
    page = world.Visitor(amina)
    sentence = amina.corpus.sentences.get(name="s7")
    fields = {"sender": amina.user_id, "token": "t", "sentence": sentence.pk}
    for _ in range(2):
        page.send(
            "translation",
            **fields,
            verdict="translated",
            texts=[" Kuş  gelecek. ", "", "Kuş gelir."],
        )
    assert rows(amina, "s7") == {"s7": "Kuş gelecek.", "s7~2": "Kuş gelir."}
    assert amina.corpus.answers.count() == 1


def test_she_replaces_her_own_translation_and_not_anothers(owner, amina):
    say(amina, "s7", "one", "two")
    say(owner, "s7", "three", "two")
    say(amina, "s7", "four")
    assert sorted(rows(amina, "s7").values()) == ["four", "three", "two"]


def test_undo_empties_the_sentence_and_gives_her_words_back(amina):
    say(amina, "s7", "one", "two")
    say(amina, "s7", "one", "two", verdict="withdrawn")
    assert rows(amina, "s7") == {"s7": ""}
    desk = Desk(amina)
    assert "s7" in desk.take(5)
    [card] = desk.cards(desk.named(["s7"]))
    assert (card.target, card.alternatives) == ("one", ["two", ""])


def test_what_cannot_be_said_is_asked_of_no_one_and_shows_in_the_workbook(owner, amina, visitor):
    say(amina, "s7", verdict="unsayable", comment="Birds have no future")
    assert Desk(owner).take(5) == ["s8"]
    again = read_corpus(visitor.open("download-sentences", "xlsx").getvalue()).sentences[6]
    assert dict(again.extra) == {
        "cannot be said": "yes",
        "translator’s note": "Birds have no future",
    }


def test_a_skipped_sentence_goes_to_others_and_can_be_asked_again(owner, amina):
    say(amina, "s7", verdict="skipped")
    assert (Desk(amina).take(5), len(Desk(owner).take(5))) == (["s8"], 2)
    translating.unskip(amina)
    assert len(Desk(amina).take(5)) == 2


def test_two_translators_get_different_sentences(owner, amina):
    Desk(amina).hold(["s7"])
    assert Desk(owner).take(5) == ["s8"]


def test_a_late_answer_is_not_put_to_a_sentence_that_now_says_something_else(owner, amina):
    shown = amina.corpus.sentences.get(name="s7")
    newer = world.CORPUS + BLANKS.replace("The bird will", "The sparrow will")
    uploads.confirm(world.previewed(owner.user, newer, updating=owner.corpus))
    world.run_jobs()
    translating.record(amina, shown, "translated", ["Kuş gelecek."])
    assert rows(amina, "s7") == {"s7": ""}
    assert amina.corpus.answers.get().texts == ["Kuş gelecek."]


def test_the_closest_translation_is_offered(amina):
    desk = Desk(amina)
    assert desk.cards(desk.named(["s8"]))[0].similar.target == "Kuşlar geldi."


def test_the_palette_has_the_listed_letters_and_those_in_use(owner):
    owner.corpus.special_letters = "ğ ı"
    assert palette(owner.corpus) == ["ğ", "ı", "ş"]


def test_detection_reruns_when_the_last_sentence_is_translated(owner, amina, visitor):
    say(amina, "s7", "Kuş gelecek.")
    assert runs.latest(owner.corpus).number == 1
    say(amina, "s8", "Kuşlar gelecek.")
    world.run_jobs()
    assert (runs.current(owner.corpus).number, runs.current(owner.corpus).translated) == (2, 8)
    world.detected(owner)
    assert [run.number for run in runs.listed(owner.corpus)] == [3, 1]


def test_a_distinction_that_the_language_does_not_make_is_no_longer_asked(user):
    lines = ["id\ttarget\tlexical_cluster\tfeatures"]
    for n, noun in enumerate(["ev", "kuş", "kız", "at", "el", "göl", "dal", "kol"]):
        for number, ending in (("sg", ""), ("pl", "lar")):
            for gender in "mf":
                target = noun + ending if n < 7 or (number, gender) == ("sg", "m") else ""
                lines.append(
                    f"{noun}-{number}-{gender}\t{target}\t{noun}\tnum={number}; gen={gender}"
                )
    owner = world.imported(user, "\n".join(lines), settings=world.Settings())
    assert [sentence.name[:6] for sentence in waiting(owner.corpus)] == ["kol-pl"]
    ahead = outlook(owner.corpus)
    assert (ahead.needless, ahead.remaining, ahead.settled) == (2, 0, ["gen", "num"])
    assert "Settled:</b> gen, num." in world.Visitor(owner).open("corpus").text


def test_a_note_on_a_skipped_sentence_keeps_its_place_for_others(owner, amina):
    first, second = Desk(owner).take(5)
    say(amina, second, verdict="skipped", comment="Later")
    assert Desk(owner).take(5) == [first, second]
    assert vars(Desk(amina).progress()) == {"done": 1, "skipped": 1, "total": 2}


@pytest.mark.parametrize("last", ["translated", "unsayable"])
def test_with_nothing_left_to_ask_the_sketch_tells_only_of_what_was_set_aside(visitor, amina, last):
    assert "left to ask" in visitor.open("corpus").text
    say(amina, "s7", "Kuş gelecek.")
    say(amina, "s8", "Kuşlar gelecek.", verdict=last)
    page = visitor.open("corpus").text
    assert "left to ask" not in page
    assert ('id="outlook"' in page) == ("Nothing is left" in page) == (last == "unsayable")
