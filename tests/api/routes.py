"""Every operation of the API, with who may call it and a request that succeeds."""

from featreview._corpora import members
from featreview._detection import runs
from featreview._review import rounds
from tests import world
from tests.api.program import file

ACCOUNT = {"outsider", "revoked", "judge", "translator", "viewer", "adjudicator", "owner"}
UPLOADER = MANAGE = {"owner"}
MEMBER = {"judge", "translator", "viewer", "adjudicator", "owner"}
JUDGE = {"judge", "adjudicator", "owner"}
VIEW = {"viewer", "adjudicator", "owner"}
ADJUDICATE = {"adjudicator", "owner"}

_OF_A_CORPUS = {
    "GET ": MEMBER,
    "DELETE ": MANAGE,
    "GET specification/": MEMBER,
    "POST uploads/": MANAGE,
    "GET sentences/": VIEW,
    "GET sentences/{key}/": VIEW,
    "PATCH sentences/{key}/": MANAGE,
    "GET runs/": VIEW,
    "POST runs/": MANAGE,
    "GET runs/{number}/": VIEW,
    "POST runs/{number}/cancel/": MANAGE,
    "POST runs/{number}/choose/": MANAGE,
    "GET pairings/": VIEW,
    "GET pairings/{pairing_id}/": VIEW,
    "GET queue/": JUDGE,
    "GET queue/{pairing_id}/": JUDGE,
    "GET judgements/": MEMBER,
    "POST judgements/": JUDGE,
    "POST additions/": JUDGE,
    "GET rulings/": VIEW,
    "POST rulings/": ADJUDICATE,
    "GET rounds/": MANAGE,
    "POST rounds/": MANAGE,
    "GET rounds/{round_id}/": MANAGE,
    "PATCH rounds/{round_id}/": MANAGE,
    "GET invitations/": MANAGE,
    "POST invitations/": MANAGE,
    "DELETE invitations/{invitation_id}/": MANAGE,
    "POST invitations/{invitation_id}/renew/": MANAGE,
    "GET members/": MANAGE,
    "POST members/": MANAGE,
    "PATCH members/{member_id}/": MANAGE,
    "DELETE members/{member_id}/": MANAGE,
    "GET tallies/": VIEW,
    "GET lexicon/": VIEW,
    "GET sentences.{file_format}": VIEW,
    "GET specification.xml": VIEW,
    "GET pairings.{file_format}": VIEW,
    "GET judgements.{file_format}": VIEW,
    "GET tallies.{file_format}": VIEW,
    "GET lexicon.{file_format}": VIEW,
    "GET glossed.{file_format}": VIEW,
    "GET report.html": VIEW,
}
#: By method and path after /api/v1.
ALLOWED = {
    ("GET", "/"): ACCOUNT,
    ("GET", "/corpora/"): ACCOUNT,
    ("POST", "/corpora/"): ACCOUNT,
    ("GET", "/uploads/"): ACCOUNT,
    ("POST", "/uploads/"): ACCOUNT,
    ("GET", "/uploads/{upload_id}/"): UPLOADER,
    ("DELETE", "/uploads/{upload_id}/"): UPLOADER,
    ("PUT", "/uploads/{upload_id}/choices/"): UPLOADER,
    ("POST", "/uploads/{upload_id}/confirm/"): UPLOADER,
} | {
    (method, f"/corpora/{{corpus_id}}/{path}"): people
    for route, people in _OF_A_CORPUS.items()
    for method, path in [route.split(" ")]
}


def furnish(owner):
    """One of each thing that a path can name."""
    run = runs.current(owner.corpus)
    return {
        "corpus_id": owner.corpus_id,
        "upload_id": world.previewed(owner.user).pk,
        "key": owner.corpus.sentences[0].pk,
        "number": run.number,
        "pairing_id": run.proposals.order_by("rank")[0].pairing_id,
        "round_id": rounds.open_round(owner, run, rounds.Selection()).pk,
        "invitation_id": members.invite(owner, "Invited")[0].pk,
        "member_id": world.joined(owner, "Guest").pk,
    }


def request_for(method, route, keys):
    """The path, and the fields to send."""
    path = route.format(**keys, file_format="text" if "glossed" in route else "xlsx")
    verdict = {"pairing": keys["pairing_id"], "verdict": "correct"}
    bodies = {
        "POST corpora": {"file": file()},
        "POST uploads": {"file": file()},
        "PATCH sentences": {"target": "Kız gitti."},
        "POST judgements": verdict,
        "POST rulings": verdict,
        "POST additions": {"feature": "tense", "value": "past", "form": "-di"},
        "PATCH rounds": {"is_open": False},
        "POST invitations": {"name": "Another"},
        "POST members": {"username": "maria", "role": "owner"},
        "PATCH members": {"role": "viewer"},
    }
    words = ["", *(word for word in route.split("/") if word.isalpha())]
    return path, bodies.get(f"{method} {words[-1]}", {})
