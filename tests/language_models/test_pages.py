import pytest

from featreview._formats.arpa import read_arpa
from featreview._jobs.attempts import Attempt
from featreview._jobs.models import Job
from featreview._language_models import jobs
from featreview._language_models.models import Training
from featreview._syntax.lm import Options, train
from tests import world
from tests.language_models import clauses
from tests.treebanks import japanese


@pytest.fixture
def maria(user):
    return clauses.imported(user)


def downloaded(visitor, format="arpa"):
    return visitor.open("language_models:download", format)


def queued(visitor):
    return [place.example.number for place in visitor.open("language_models:queue").context["page"]]


def looked_up(visitor, typed):
    return list(visitor.open("language_models:words", q=typed).context["page"])


def test_a_model_is_trained_in_the_background_compared_and_downloaded(maria):
    assert "<progress" in maria.send("language_models:train", **clauses.CHOICES).text
    assert downloaded(maria).status_code == 404
    world.run_jobs()
    assert maria.open("language_models:progress")["HX-Refresh"] == "true"
    page = maria.open("language_models:model")
    assert page.text.count('<g class="series') == 2 * 5
    assert "not directly comparable" in page.text
    coverage = page.context["training"].report["comparison"][0]["results"][0]["coverage"]
    assert coverage == 7 / 8  # Sentences 2 and 12 are the test, and "aardvark" is new.
    expected = train(clauses.TREES, 2, Options()).log_probability(["sleeps"], "cat")
    found = read_arpa(downloaded(maria).getvalue()).log_probability(["sleeps"], "cat")
    assert found == pytest.approx(expected, abs=1e-6)
    assert "sleeps dog\t7" in downloaded(maria, "counts").getvalue().decode().splitlines()
    assert downloaded(maria, "report").status_code == 404


def test_a_word_is_found_in_any_case_with_any_features_or_by_its_beginning(maria):
    clauses.train(maria, features="Number")
    singular, bare = looked_up(maria, "DOG")
    assert (singular.word, singular.occurrences, bare.word) == ("dog|Number=Sing", 7, "dog")
    assert [each[:2] for each in singular.above + singular.below] == [["sleeps", 7], ["the", 7]]
    model = read_arpa(downloaded(maria).getvalue())
    expected = 10 ** model.log_probability(["sleeps"], singular.word)
    assert singular.above[0][2] == pytest.approx(expected, abs=1e-5)
    assert looked_up(maria, singular.word) == [singular]
    assert [entry.word for entry in looked_up(maria, "aard")] == ["aardvark|Number=Sing"]
    assert looked_up(maria, "%") == []


def test_the_queue_begins_with_the_odd_tree_and_each_judge_goes_through_it_alone(maria):
    clauses.train(maria)
    judge = world.Visitor(world.joined(maria.member, "Amina", "judge"))
    first, second, third, *rest = order = queued(judge)
    assert (first, sorted(order)) == (8, [*range(1, 13)])
    went_to = judge.send("language_models:check", second).redirect_chain[0][0]
    assert went_to == judge.url("treebanks:example", third) + "?unlikely"
    assert judge.url("language_models:check", third) in judge.get(went_to).text
    assert (queued(judge), queued(maria)) == ([first, third, *rest], order)
    judge.send("treebanks:correct", second, action="undo")
    assert queued(judge) == order
    maria.send("language_models:check", first)
    assert "badge checked" not in judge.open("language_models:queue").text


def test_the_last_model_stands_until_a_new_one_is_ready(maria):
    clauses.train(maria)
    for order in (4, 5):
        maria.send("language_models:train", **clauses.CHOICES | {"order": order})
    assert read_arpa(downloaded(maria).getvalue()).order == 2
    world.run_jobs()
    assert read_arpa(downloaded(maria).getvalue()).order == 5
    training = Training.objects.get()
    Job.objects.filter(pk=training.job_id).update(state=Job.State.QUEUED)
    Attempt.claim(training.job_id).perform()
    assert (len(queued(maria)), len(looked_up(maria, "cat"))) == (12, 1)


def test_a_training_can_be_cancelled_and_one_that_was_replaced_ends_quietly(maria):
    maria.send("language_models:train", **clauses.CHOICES)
    overtaken = Attempt.claim()
    maria.send("language_models:cancel")
    assert "Training was cancelled." in maria.open("language_models:model").text
    clauses.train(maria)
    jobs.train(overtaken)
    assert Training.objects.get().job.is_done


def test_projected_trees_are_learned_from_unless_starred(user):
    maria = japanese.imported(user, japanese.TEXT.replace("(2) Taro", "(2) *Taro"))
    report = clauses.train(maria).context["training"].report
    assert (report["sentences"], report["left_out"]) == (2, 1)
    assert (len(looked_up(maria, "omotta")), looked_up(maria, "katta")) == (1, [])
    assert sorted(queued(maria)) == [1, 2, 3]


def test_a_bad_choice_or_a_collection_without_words_is_explained(user):
    maria = clauses.imported(user, "1\t.\t_\tPUNCT\t_\t_\t0\troot\t_\t_\n")
    assert (
        "9 is not one of the available choices" in maria.send("language_models:train", order=9).text
    )
    assert "There are no words to learn from" in clauses.train(maria, punctuation="").text
    assert "too few examples" in clauses.train(maria).text


def test_correcting_can_begin_and_skip_on_in_the_order_of_the_queue(maria):
    def went_to(**query):
        return maria.get(maria.url("language_models:following"), query).url

    assert maria.url("language_models:queue") in maria.open("treebanks:examples").text
    assert went_to() == maria.url("language_models:queue")
    clauses.train(maria)
    first, second, *_ = (maria.url("treebanks:example", n) + "?unlikely" for n in queued(maria))
    assert (went_to(), went_to(after=8), went_to(after="x")) == (first, second, first)
    assert "?after=8" in maria.get(first).text


def test_heads_that_were_projected_from_nothing_are_not_learned_until_checked(user):
    unglossed = japanese.TEXT.replace("Taro-ga kita yo\n    Taro-NOM come-PST", "kita yo")
    maria = japanese.imported(user, unglossed)
    assert clauses.train(maria).context["training"].report["sentences"] == 2
    assert clauses.train(maria, strings="True").context["training"].report["sentences"] == 3
    maria.send("treebanks:correct", 3, action="check")
    assert clauses.train(maria).context["training"].report["sentences"] == 3
