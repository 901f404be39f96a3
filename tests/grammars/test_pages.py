import io
import threading
import time
from zipfile import ZipFile

from featreview._corpora.models import Membership
from featreview._detection.models import Pairing
from featreview._formats.grammar import read_grammar
from featreview._grammars import jobs, translating
from featreview._grammars.trainings import trainings
from featreview._review import judging
from featreview._syntax.grammar.decoder import Decoder
from featreview._syntax.grammar.model import Weights
from featreview._treebanks import uploads
from tests import world
from tests.grammars import questions
from tests.syntax import glossed
from tests.syntax.grammar import toy
from tests.treebanks import japanese


def translated(visitor, sentence):
    """Asks again, as the page does, until the translation is there."""
    end = time.monotonic() + 60
    while "is_waiting" in (page := visitor.open("grammars:translate", sentence=sentence)).context:
        assert time.monotonic() < end
    return page


def downloaded(visitor):
    return read_grammar(ZipFile(io.BytesIO(visitor.open("grammars:download").content)).read)


def test_a_typed_question_is_translated_by_a_rule_that_is_marked_as_generated(maria):
    page = translated(maria, "John ha-te Mary fun_q")
    assert page.context["translation"].text == "does john hate mary"
    assert page.context["steps"][0]["template"] == ["X1 STEM X2 fun_q", "does X1 VB X2"]
    assert page.text.count(">Generated<") == 1
    assert Decoder(downloaded(maria)).translate(["sue", "hate", "bill"]).text == "sue hates bill"


def test_an_unknown_word_is_marked_and_stays_text(maria):
    page = translated(maria, "john like <b>x-y")
    assert "<mark><bdi>&lt;b&gt;x-y</bdi></mark>" in page.text
    assert "<b>x" not in page.text


def test_templates_and_words_are_listed_by_family(maria):
    def listed(route, **query):
        page = maria.open(route, family="verb + object", **query).context["page"]
        return [(member.source, member.english, member.occurrences) for member in page]

    assert listed("grammars:words") == [("like", "like", 24), ("hate", "hate", 12)]
    assert listed("grammars:templates", q="X2 fun_q") == [("X1 STEM X2 fun_q", "does X1 VB X2", 12)]


def test_the_last_grammar_stands_until_a_new_one_is_done(maria):
    assert "Progress" in maria.send("grammars:train", is_plain="on").text
    assert downloaded(maria).factors.templates
    world.run_jobs()
    assert not downloaded(maria).factors.templates
    assert "hates" in translated(maria, "john hate mary fun_q").context["translation"].text


def test_a_long_sentence_is_refused(maria):
    assert "The sentence has 41 words. The most is 40." in translated(maria, "john " * 41).text


def test_no_request_waits_for_the_grammar_to_load_however_many_ask(maria, monkeypatch):
    may_load = threading.Event()
    monkeypatch.setattr(translating, "_PATIENCE", 0.01)
    monkeypatch.setattr(
        translating, "read_grammar", lambda files: may_load.wait(60) and read_grammar(files)
    )
    names = ("john", "mary", "sue", "bill", "ann")
    try:
        pages = [maria.open("grammars:translate", sentence=name).text for name in names]
    finally:
        may_load.set()
    assert all(">Translating<" in page for page in pages)
    assert tuple(translated(maria, name).context["translation"].text for name in names) == names


def test_enough_examples_tune_the_weights_and_all_still_give_rules(maria, monkeypatch):
    monkeypatch.setattr(jobs, "_FEWEST_FOR_TUNING", 30)
    rules = len(downloaded(maria).rules.lines)
    questions.train(maria)
    assert trainings.current(maria.member.corpus).report["tuned_on"] == 4
    assert downloaded(maria).weights != Weights()
    assert len(downloaded(maria).rules.lines) == rules


def test_examples_without_english_trees_fail_with_the_reason(user):
    visitor = japanese.imported(user, trees="")
    questions.train(visitor)
    assert "No example has an English tree" in visitor.open("grammars:grammar").text
    assert visitor.open("grammars:download").status_code == 404


def test_a_collection_made_from_a_corpus_uses_its_judged_lexicon(owner):
    plural = Pairing.claiming(owner.corpus, "act", "num", ["pl"], "-lar", "affix")
    plural.save()
    judging.record(owner, plural, "correct")
    upload = uploads.receive_corpus(owner)
    shapes = ("The>2 {}>3 came>0 .>3", "The>2 {}>4 will>4 come>0 .>4")
    english = [s.format(noun) for s in shapes for noun in ("girl", "girls")]
    english += [shapes[0].format(noun) for noun in ("bird", "birds")]
    upload.english_trees = toy.as_conllu(map(glossed.tree, english)).encode()
    upload.save()
    world.run_jobs()
    upload.refresh_from_db()
    collection = uploads.confirm(upload, "Turkish trees")
    world.run_jobs()
    visitor = world.Visitor(Membership.objects.get(corpus=collection.corpus))
    assert visitor.open("grammars:grammar").context["form"]["lexicon"].value() == owner.corpus_id
    questions.train(visitor, lexicon=owner.corpus_id)
    page = translated(visitor, "Kuşlar gelecek.")
    assert page.context["steps"][0]["covers"] == "kuş -lar gelecek ."
    assert page.context["translation"].text == "The birds will come ."


def test_the_lexicon_of_a_strangers_corpus_cannot_be_chosen(owner, django_user_model):
    visitor = questions.imported(django_user_model.objects.create_user("ana"))
    assert questions.train(visitor, lexicon=owner.corpus_id).context["form"].errors
    assert not trainings.latest(visitor.member.corpus)


def test_the_pages_say_that_a_familys_templates_are_capped(maria):
    for route in ("grammars:grammar", "grammars:templates"):
        assert "keeps at most 200" in maria.open(route).text
