from featreview._corpora.models import Flag
from featreview._detection.models import Pairing
from featreview._review.models import Judgement
from tests.api.program import colleague


def _forms(program, **query):
    return [question["form"] for question in program.get("queue/", **query)["questions"]]


def test_a_question_comes_in_plain_words_with_its_evidence(owner, pairings):
    Pairing.objects.filter(pk=pairings[0]).update(form="-<a>&")
    [question] = colleague(owner, "ali").get("queue/", size=1)["questions"]
    [example] = question["evidence"]["examples"]
    assert question["question"] == "Does -<a>& show that the num of the act is pl?"
    assert (example["marked"]["target"], example["marked"]["spans"]) == ("Kızlar geldi.", [[3, 6]])
    assert (example["other"]["id"], question["others"]) == ("s1", None)


def test_the_queue_moves_on_with_each_verdict_and_back_with_an_undo(api, pairings):
    api.judge(pairings, "c")
    api.post("judgements/", pairing=pairings[1], verdict="skipped")
    queue = api.get("queue/")
    assert (queue["done"], queue["skipped"], queue["total"]) == (2, 1, 4)
    assert _forms(api) == ["-a3", "-a4"]
    assert api.get(f"queue/{pairings[0]}/")["form"] == "-a1"
    api.post("judgements/", pairing=pairings[0], verdict="withdrawn")
    assert _forms(api, size=2) == ["-a1", "-a3"]


def test_a_verdict_sent_again_is_saved_once_and_does_not_undo_a_later_one(api, pairings):
    sent = {"pairing": pairings[0], "verdict": "correct", "token": "t1", "right_form": "-ler"}
    first = api.post("judgements/", **sent)
    assert api.post("judgements/", **sent) == first
    api.post("judgements/", pairing=pairings[0], verdict="incorrect", token="t2")
    assert api.post("judgements/", **sent) == first | {"stands": False}
    assert api.column("judgements/", "verdict") == ["correct", "incorrect"]
    assert api.column("judgements/", "verdict", stands="true") == ["incorrect"]
    assert (first["judge"], first["form"], first["right_form"]) == ("maria", "-a1", "-ler")


def test_a_verdict_keeps_the_evidence_seen_and_flags_sentences_of_it(api, pairings):
    question = api.get("queue/")["questions"][0]
    key = question["evidence"]["examples"][0]["marked"]["key"]
    seen = {name: question[name] for name in ("pairing", "proposal")}
    api.post("judgements/", **seen, verdict="correct", flagged=[key])
    assert Judgement.objects.get().proposal_id == question["proposal"]
    assert Flag.objects.get().sentence.name == "s2"
    api.patch(f"sentences/{key}/", target="Kızlar geldiler.")
    assert api.column("pairings/", "form", verdict="changed") == ["-a1"]
    assert api.get(f"pairings/{pairings[0]}/")["evidence_changed"]


def test_judgements_are_filtered(api, owner, pairings):
    api.judge(pairings, "ci")
    colleague(owner, "ali").judge(pairings, "i")
    assert api.column("judgements/", "form", judge="maria") == ["-a1", "-a2"]
    assert api.column("judgements/", "judge", pairing=pairings[0]) == ["maria", "ali"]
    assert api.column("judgements/", "form", verdict="incorrect") == ["-a2", "-a1"]


def test_an_addition_is_a_correct_pairing_without_a_score(api, pairings):
    claim = {"context": "act", "feature": "num", "value": "pl", "form": "-lar"}
    added = api.post("additions/", **claim)
    pairing = api.get(f"pairings/{added['pairing']}/")
    assert pairing == api.get("pairings/")["results"][-1]
    assert (
        pairing.items() >= (claim | {"verdict": "correct", "score": None, "evidence": None}).items()
    )
    assert api.get(f"queue/{added['pairing']}/")["proposal"] is None
    for field, wrong in {"value": "dual", "form": "-", "context": "act/nobody"}.items():
        assert list(api.errors("POST", "additions/", **claim | {field: wrong})) == [field]


def test_a_ruling_settles_a_dispute_until_it_is_withdrawn(api, owner, pairings):
    api.judge(pairings, "cc")
    colleague(owner, "ali").judge(pairings, "ic")
    [disputed] = api.get("pairings/", dispute="open")["results"]
    assert disputed["verdicts"] == {"maria": "correct", "ali": "incorrect"}

    api.post("rulings/", pairing=disputed["id"], verdict="ambiguous", comment="Only with verbs.")
    assert api.column("pairings/", "id", dispute="open") == []
    assert api.column("pairings/", "verdict", dispute="settled") == ["ambiguous"]
    api.post("rulings/", pairing=disputed["id"], verdict="withdrawn")
    assert api.get(f"pairings/{disputed['id']}/")["verdict"] == "disputed"
    assert api.column("rulings/", "adjudicator", pairing=disputed["id"]) == ["maria", "maria"]
    assert api.column("rulings/", "id", pairing=pairings[1]) == []


def test_a_round_limits_the_queue_until_it_is_closed(api, owner, pairings):
    opened = api.post("rounds/", name="Pilot", best=2, judges_per_pairing=1)
    path = f"rounds/{opened['id']}/"
    api.judge(pairings, "c")
    ali = colleague(owner, "ali")
    assert _forms(ali) == ["-a2"]
    assert api.get(path) == opened | {"name": "Pilot", "pairings": 2, "complete": 1}
    api.patch(path, is_open=False)
    assert api.column("rounds/", "is_open") == [False]
    assert len(_forms(ali)) == 4


def test_a_round_that_is_not_blind_shows_counts_but_no_names(api, owner, pairings):
    api.post("rounds/", is_blind=False, features=["num"])
    api.judge(pairings, "a")
    questions = colleague(owner, "ali").get("queue/", size=2)["questions"]
    assert [question["others"] for question in questions] == [{"ambiguous": 1}, {}]


def test_a_round_that_cannot_be_made_names_the_field(api, pairings):
    assert list(api.errors("POST", "rounds/", best=1, sample=1)) == ["sample"]
    assert "“nun”" in api.errors("POST", "rounds/", features=["num", "nun"])["features"][0]
    assert api.get("rounds/")["count"] == 0
