from django.urls import include, path, re_path

from featreview._api import _pages
from featreview._api._views import resource
from featreview._api.resources import (
    _corpora,
    _downloads,
    _invitations,
    _judgements,
    _lexicon,
    _members,
    _pairings,
    _queue,
    _rounds,
    _rulings,
    _runs,
    _sentences,
    _tallies,
    _uploads,
)

app_name = "api"

_OF_A_CORPUS = {
    "": resource(get=_corpora.get_corpus, delete=_corpora.delete_corpus),
    "specification/": resource(get=_corpora.get_specification),
    "uploads/": resource(post=_uploads.upload_newer_version),
    "sentences/": resource(get=_sentences.list_sentences),
    "sentences/<int:key>/": resource(
        get=_sentences.get_sentence, patch=_sentences.correct_sentence
    ),
    "runs/": resource(get=_runs.list_runs, post=_runs.start_run),
    "runs/<int:number>/": resource(get=_runs.get_run),
    "runs/<int:number>/cancel/": resource(post=_runs.cancel_run),
    "runs/<int:number>/choose/": resource(post=_runs.choose_run),
    "pairings/": resource(get=_pairings.list_pairings),
    "pairings/<int:pairing_id>/": resource(get=_pairings.get_pairing),
    "queue/": resource(get=_queue.get_queue),
    "queue/<int:pairing_id>/": resource(get=_queue.get_question),
    "judgements/": resource(get=_judgements.list_judgements, post=_judgements.judge_pairing),
    "additions/": resource(post=_judgements.add_pairing),
    "rulings/": resource(get=_rulings.list_rulings, post=_rulings.rule_on_pairing),
    "rounds/": resource(get=_rounds.list_rounds, post=_rounds.open_round),
    "rounds/<int:round_id>/": resource(get=_rounds.get_round, patch=_rounds.close_or_reopen_round),
    "invitations/": resource(get=_invitations.list_invitations, post=_invitations.invite),
    "invitations/<int:invitation_id>/": resource(delete=_invitations.revoke_invitation),
    "invitations/<int:invitation_id>/renew/": resource(post=_invitations.renew_invitation),
    "members/": resource(get=_members.list_members, post=_members.add_member),
    "members/<int:member_id>/": resource(patch=_members.change_role, delete=_members.revoke_member),
    "tallies/": resource(get=_tallies.get_tallies),
    "lexicon/": resource(get=_lexicon.list_entries),
    "sentences.<str:file_format>": resource(get=_downloads.download_sentences),
    "specification.xml": resource(get=_downloads.download_specification),
    "pairings.<str:file_format>": resource(get=_downloads.download_pairings),
    "judgements.<str:file_format>": resource(get=_downloads.download_judgements),
    "tallies.<str:file_format>": resource(get=_downloads.download_tallies),
    "lexicon.<str:file_format>": resource(get=_downloads.download_lexicon),
    "glossed.<str:file_format>": resource(get=_downloads.download_glossed_text),
    "report.html": resource(get=_downloads.download_report),
}

_RESOURCES = {
    "": resource(get=_corpora.get_account),
    "uploads/": resource(get=_uploads.list_uploads, post=_uploads.upload_file),
    "uploads/<int:upload_id>/": resource(get=_uploads.get_upload, delete=_uploads.discard_upload),
    "uploads/<int:upload_id>/choices/": resource(put=_uploads.read_again),
    "uploads/<int:upload_id>/confirm/": resource(post=_uploads.confirm_upload),
    "corpora/": resource(get=_corpora.list_corpora, post=_uploads.import_corpus),
} | {f"corpora/<int:corpus_id>/{route}": view for route, view in _OF_A_CORPUS.items()}

urlpatterns = [
    path("account/tokens/", _pages.tokens, name="tokens"),
    path("account/tokens/<int:token_id>/revoke/", _pages.revoke_token, name="revoke-token"),
    path("api/docs/", _pages.reference, name="docs"),
    path("api/v1/schema/", _pages.schema, name="schema"),
    path("api/v1/", include([path(route, view) for route, view in _RESOURCES.items()])),
    re_path(r"^api/v1(?:/|$)", resource()),
]
