"""A corpus and a treebank with something in every table, made through the product's services.

All the text is model-written.
"""

from featreview._corpora import editing, members
from featreview._corpora.models import Corpus, Role
from featreview._detection import evidence, runs, suspects
from featreview._detection.models import Suspect
from featreview._elicitation import translating
from featreview._elicitation.desk import Desk
from featreview._review import judging, rounds
from featreview._review.queue import Queue
from featreview._syntax.examples import Edits
from featreview._treebanks import corrections
from featreview._treebanks.models import StoredExample
from tests import world
from tests.grammars import questions
from tests.language_models import clauses
from tests.treebanks import japanese

KAZAKH = """\
id\tsource\ttarget\tlexical_cluster\tfeatures\tnote
s1\tThe girl came.\tҚыз келді.\tgirl-come\t((act (num sg)) (tense past))\tқыз 👧
s2\tThe girls came.\tҚыздар келді.\tgirl-come\t((act (num pl)) (tense past))\t
s3\tThe girl will come.\tҚыз келеді.\tgirl-come\t((act (num sg)) (tense fut))\t
s4\tThe girls will come.\tҚыздар келеді.\tgirl-come\t((act (num pl)) (tense fut))\t
s5\tThe bird came.\tҚұс келді.\tbird-come\t((act (num sg)) (tense past))\t
s6\tThe birds came.\tҚұстар келдi.\tbird-come\t((act (num pl)) (tense past))\t
s7\tThe bird will come.\t\tbird-come\t((act (num sg)) (tense fut))\t
s8\tThe birds will come.\t\tbird-come\t((act (num pl)) (tense fut))\t
"""
JUDGE, OTHER_JUDGE, TRANSLATOR = "Төреші", "حَكَم", "訳者"


def corpus(user):
    """Its owner's membership. The three verdicts on қыздар differ, and қыз is correct for all."""
    owner = world.imported(user, KAZAKH)
    Corpus.objects.filter(pk=owner.corpus_id).update(name="Қазақша", language_code="kk")
    judge, other = (world.joined(owner, name) for name in (JUDGE, OTHER_JUDGE))
    translator = world.joined(owner, TRANSLATOR, Role.TRANSLATOR)
    members.invite(owner, "Not yet joined")
    _judge(judge, "қыз", "incorrect")

    named = {sentence.name: sentence for sentence in owner.corpus.sentences}
    editing.correct(owner, named["s6"], "Құстар келді.")
    translating.record(translator, named["s7"], "translated", ["Құс келеді."], comment="ұшып")
    Desk(translator).hold(["s7"])
    run = world.detected(owner)
    # So few sentences give the engine no cause to suspect one.
    Suspect.objects.create(run=run, sentence=named["s4"], reason="It is unlike s2.", score=0.5)
    suspects.dismiss(owner, named["s5"])

    rounds.open_round(owner, run, rounds.Selection(sample=5, seed=3), judges_per_pairing=3)
    for member, verdict in ((owner, "correct"), (judge, "ambiguous"), (other, "incorrect")):
        _judge(member, "қыз", "correct")
        disputed = _judge(member, "қыздар", verdict, comment="көпше\nтүр", flags=member == judge)
    judging.rule(owner, disputed, "correct", "жалғау")
    judging.add_pairing(judge, "act", "num", "pl", "-дар")
    Queue(other).take(2)
    return owner


def treebank(user, lexicon):
    """Its owner's membership."""
    owner = japanese.imported(user).member
    judge = world.joined(owner, TRANSLATOR)
    example = StoredExample.objects.get(collection=owner.corpus_id, number=2)
    corrections.correct(judge, example, Edits(relations={1: "dislocated"}))
    corrections.check(judge, example, None)
    clauses.train(world.Visitor(owner))
    questions.train(world.Visitor(owner), lexicon=lexicon.pk)
    return owner


def _judge(member, form, verdict, *, flags=False, **said):
    proposal = runs.current(member.corpus).proposals.get(pairing__form=form)
    shown = evidence.sentence_keys(evidence.load(proposal.stored_evidence))
    flagged = [next(shown)] if flags else []
    judging.record(member, proposal.pairing, verdict, proposal=proposal, flagged=flagged, **said)
    return proposal.pairing
