from django.urls import path

from featreview._archives import views

urlpatterns = [
    path("archives/", views.new_archive, name="new-archive"),
    path("archives/<int:archive_id>/", views.archive, name="archive"),
    path("archives/<int:archive_id>/discard/", views.discard, name="discard-archive"),
    path("corpora/<int:corpus_id>/archive.featreview", views.download, name="download-archive"),
]
