"""Corpora, runs and people for the tests of the apps, made through the product's own services."""

from django.test import Client
from django.urls import reverse

from featreview._corpora import members, uploads
from featreview._corpora.models import Membership, Role
from featreview._detection import evidence, runs
from featreview._detection.models import Pairing, Proposal
from featreview._engine.results import Evidence, Example, Excerpt
from featreview._engine.settings import Settings
from featreview._jobs.attempts import Attempt

# Model-written Turkish. With the classic method it gives the six pairings of `FORMS`.
CORPUS = """\
id\tsource\ttarget\tlexical_cluster\tfeatures
s1\tThe girl came.\tKız geldi.\tgirl-come\t((act (num sg)) (tense past))
s2\tThe girls came.\tKızlar geldi.\tgirl-come\t((act (num pl)) (tense past))
s3\tThe girl will come.\tKız gelecek.\tgirl-come\t((act (num sg)) (tense fut))
s4\tThe girls will come.\tKızlar gelecek.\tgirl-come\t((act (num pl)) (tense fut))
s5\tThe bird came.\tKuş geldi.\tbird-come\t((act (num sg)) (tense past))
s6\tThe birds came.\tKuşlar geldi.\tbird-come\t((act (num pl)) (tense past))
"""
FORMS = {"kız", "kızlar", "kuş", "kuşlar", "geldi", "gelecek"}
CLASSIC = Settings(method="classic")


def run_jobs():
    """Do here and now what the workers would."""
    while attempt := Attempt.claim():
        attempt.perform()


def previewed(user, text=CORPUS, specification=None, **options):
    data = text.encode() if isinstance(text, str) else text
    specification = specification and uploads.File("spec.xml", specification.encode())
    upload = uploads.receive(user, uploads.File("turkish.tsv", data), specification, **options)
    run_jobs()
    upload.refresh_from_db()
    return upload


def imported(user, text=CORPUS, specification=None, settings=CLASSIC):
    """The owner's membership of a new corpus, whose one run has these settings."""
    upload = previewed(user, text, specification)
    uploads.confirm(upload)
    Attempt.claim(upload.job_id).perform()
    upload.corpus.runs.update(stored_settings=vars(settings))
    run_jobs()
    return Membership.objects.get(corpus=upload.corpus)


def detected(owner, settings=CLASSIC):
    owner.corpus.refresh_from_db()
    run = runs.start(owner.corpus, owner.user, settings)
    run_jobs()
    run.refresh_from_db()
    return run


def propose(owner, count):
    """Replace what the current run proposes by the forms -a1, -a2, ..., in that order."""
    run = runs.current(owner.corpus)
    run.proposals.all().delete()
    keys = list(owner.corpus.sentences.values_list("pk", flat=True))
    shown = evidence.dump(Evidence((Example(Excerpt(1, ((3, 6),)), Excerpt(0)),), 3, 3), keys)
    pairings = Pairing.objects.bulk_create(
        Pairing.claiming(owner.corpus, "act", "num", ["pl"], f"-a{n + 1}", "affix")
        for n in range(count)
    )
    Proposal.objects.bulk_create(
        Proposal(
            run=run, pairing=p, rank=n + 1, score=1 - n / count, support=3, stored_evidence=shown
        )
        for n, p in enumerate(pairings)
    )
    return pairings


def joined(owner, name, role=Role.JUDGE):
    return members.accept(members.invite(owner, name, role)[0])


class Visitor(Client):
    """A signed-in member, who names the corpus's pages by their routes."""

    def __init__(self, member):
        super().__init__()
        self.member = member
        self.force_login(member.user)

    def url(self, route, *arguments):
        return reverse(route, args=[self.member.corpus_id, *arguments])

    def open(self, route, *arguments, **query):
        return self.get(self.url(route, *arguments), query)

    def send(self, route, *arguments, **fields):
        return self.post(self.url(route, *arguments), fields, follow=True)
