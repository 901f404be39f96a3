from django.urls import include, path

from featreview._corpora.views import (
    clusters,
    downloads,
    home,
    joining,
    people,
    sentences,
    settings,
    uploads,
)

_of_an_upload = [
    path("", uploads.preview, name="upload"),
    path("confirm/", uploads.confirm, name="confirm-upload"),
    path("retry/", uploads.retry, name="retry-upload"),
    path("discard/", uploads.discard, name="discard-upload"),
]

_of_a_corpus = [
    path("sentences/", sentences.sentences, name="sentences"),
    path("sentences/<int:sentence_id>/", sentences.sentence, name="sentence"),
    path("sentences/move/", clusters.move, name="move-sentences"),
    path("sentences/upload/", uploads.newer_version, name="newer-version"),
    path("sentences.<str:format>", downloads.sentences, name="download-sentences"),
    path("specification.xml", downloads.specification, name="download-specification"),
    path("clusters/", clusters.clusters, name="clusters"),
    path("clusters/merge/", clusters.merge, name="merge-clusters"),
    path("people/", people.people, name="people"),
    path("people/<int:member_id>/", people.change_member, name="member"),
    path("invitations/<int:invitation_id>/", people.change_invitation, name="invitation"),
    path("settings/", settings.settings, name="settings"),
    path("labels/", settings.edit_labels, name="labels"),
    path("history/", settings.show_history, name="history"),
    path("delete/", settings.delete, name="delete-corpus"),
    path("restore/", home.restore, name="restore-corpus"),
]

urlpatterns = [
    path("", home.home, name="home"),
    path("join/<str:token>/", joining.join, name="join"),
    path("uploads/", uploads.new_upload, name="new-upload"),
    path("uploads/demo/", uploads.demo, name="demo"),
    path("uploads/workbook.xlsx", downloads.empty_workbook, name="empty-workbook"),
    path("uploads/<int:upload_id>/", include(_of_an_upload)),
    path("corpora/<int:corpus_id>/", include(_of_a_corpus)),
]
