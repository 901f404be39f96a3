"""A corpus of any size as a year of work leaves it, made through the product's own services."""

from dataclasses import replace
from itertools import cycle
from random import Random

from benchmarks.corpora import made_up_file
from benchmarks.serving import _scenes
from featreview._corpora import editing, members, uploads
from featreview._corpora.models import Membership, Role
from featreview._detection import runs, suspects
from featreview._detection.models import Pairing, Proposal, Run
from featreview._elicitation import translating
from featreview._elicitation.models import Answer
from featreview._engine.settings import Method
from featreview._review import judging, rounds
from featreview._review.models import OPINIONS, Verdict

_UNTRANSLATED_EVERY = 10
_JUDGES = 5
_PAIRINGS = 500
#: How many sentences are corrected, and how many are translated in the browser.
_EDITS = 200


def fieldwork(sentences: int) -> Membership:
    """The owner, who has also judged and translated, so that her own pages are full."""
    data = _partly_translated(made_up_file(sentences))
    owner = _scenes.imported(_scenes.previewed(data))
    first = owner.corpus.runs.get()
    _scenes.wait_for(first.job)
    second = runs.start(owner.corpus, owner.user, replace(first.settings, method=Method.CLASSIC))
    _scenes.wait_for(second.job)
    first.refresh_from_db()
    runs.choose(owner, first)
    _propose_more(first)
    _judge(owner, first)
    _edit(owner, first)
    # The translations may have started a run, which has none of the judged pairings.
    _scenes.wait_for(runs.latest(owner.corpus).job)
    runs.choose(owner, first)
    newer = uploads.receive(owner.user, uploads.File("newer.tsv", data), updating=owner.corpus)
    _scenes.wait_for(newer.job)
    return owner


def _partly_translated(data: bytes) -> bytes:
    rows = [line.split(b"\t") for line in data.split(b"\n")[:-1]]
    target = rows[0].index(b"target")
    for row in rows[_UNTRANSLATED_EVERY::_UNTRANSLATED_EVERY]:
        row[target] = b""
    return b"".join(b"\t".join(row) + b"\n" for row in rows)


def _propose_more(run: Run) -> None:
    """The made-up language has ten pairings. A real one has hundreds."""
    real = list(run.proposals.select_related("pairing").order_by("rank"))
    for rank, model in zip(range(len(real) + 1, _PAIRINGS + 1), cycle(real)):
        p = model.pairing
        claim = (p.context, p.feature, p.values, f"{p.form}{rank}", p.kind)
        (pairing := Pairing.claiming(run.corpus, *claim)).save()
        case = {"score": 0.5, "support": 1, "stored_evidence": model.stored_evidence}
        Proposal.objects.create(run=run, pairing=pairing, rank=rank, **case)


def _judge(owner: Membership, run: Run) -> None:
    """The judges go through the whole run and mostly agree. The owner stops halfway."""
    random = Random(0)
    proposals = list(run.proposals.select_related("pairing").order_by("rank"))
    invited = (members.invite(owner, f"judge {n}", Role.JUDGE)[0] for n in range(_JUDGES))
    for judge in (*map(members.accept, invited), owner):
        for proposal in proposals[: len(proposals) // 2] if judge == owner else proposals:
            [verdict] = random.choices(OPINIONS, weights=(8, 1, 1))
            judging.record(judge, proposal.pairing, verdict, proposal=proposal)
    for proposal in proposals[::10]:
        judging.rule(owner, proposal.pairing, Verdict.CORRECT)
    feature = owner.corpus.specification.features[0]
    judging.add_pairing(owner, "", feature.name, feature.values[0].name, "-missed")
    rounds.open_round(owner, run, rounds.Selection(), judges_per_pairing=_JUDGES + 1)


def _edit(owner: Membership, run: Run) -> None:
    doubted = {suspect.sentence for suspect in run.suspects.order_by("pk")[:10]}
    for sentence in doubted:
        suspects.dismiss(owner, sentence)
    translated = owner.corpus.sentences.exclude(target="")
    for sentence in translated[:_EDITS]:
        editing.correct(owner, sentence, f"{sentence.target}!")
    for sentence in owner.corpus.sentences.filter(target="")[:_EDITS]:
        translating.record(owner, sentence, Answer.Verdict.TRANSLATED, [f"ŋa {sentence.name}"])
