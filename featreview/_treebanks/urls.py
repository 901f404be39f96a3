from django.urls import include, path

from featreview._treebanks.views import collections, correcting, searching, uploading

app_name = "treebanks"

_of_a_collection = [
    path("", collections.examples, name="examples"),
    path("search/", searching.search_collection, name="search-collection"),
    path("projection/", collections.projection, name="projection"),
    path("projection/progress/", collections.progress, name="progress"),
    path("projection/cancel/", collections.cancel, name="cancel"),
    path("agreement/", collections.agreement, name="agreement"),
    path("trees.<str:format>", collections.download, name="download"),
    path("examples/<int:number>/", correcting.example, name="example"),
    path("examples/<int:number>/correct/", correcting.correct, name="correct"),
    path("examples/<int:number>/ruling/", correcting.ruling, name="ruling"),
]

urlpatterns = [
    path("", uploading.home, name="home"),
    path("uploads/<int:upload_id>/", uploading.preview, name="upload"),
    path("uploads/<int:upload_id>/confirm/", uploading.confirm, name="confirm"),
    path("uploads/<int:upload_id>/retry/", uploading.retry, name="retry"),
    path("uploads/<int:upload_id>/discard/", uploading.discard, name="discard"),
    path("from-corpus/<int:corpus_id>/", uploading.from_corpus, name="from-corpus"),
    path("search/", searching.search, name="search"),
    path("search/hits.<str:format>", searching.download, name="download-hits"),
    path("<int:corpus_id>/", include(_of_a_collection)),
]
