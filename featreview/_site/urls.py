from django.contrib.auth.decorators import login_not_required
from django.db import connection
from django.http import HttpRequest, HttpResponse
from django.urls import include, path
from django.views.i18n import set_language

from featreview._site import error_pages

handler403 = error_pages.forbidden
handler404 = error_pages.not_found
handler500 = error_pages.server_error


@login_not_required
def _health(request: HttpRequest) -> HttpResponse:
    with connection.cursor() as cursor:
        cursor.execute("SELECT 1")
    return HttpResponse("ok\n", content_type="text/plain")


urlpatterns = [
    path("healthz", _health, name="health"),
    path("language/", login_not_required(set_language), name="language"),
    path("", include("featreview._accounts.urls")),
    path("", include("featreview._api.urls")),
    path("", include("featreview._archives.urls")),
    path("", include("featreview._corpora.urls")),
    path("", include("featreview._elicitation.urls")),
    path("treebanks/", include("featreview._treebanks.urls")),
    path("treebanks/<int:corpus_id>/", include("featreview._language_models.urls")),
    path("treebanks/<int:corpus_id>/", include("featreview._grammars.urls")),
    path("corpora/<int:corpus_id>/", include("featreview._detection.urls")),
    path("corpora/<int:corpus_id>/", include("featreview._review.urls")),
    path("corpora/<int:corpus_id>/", include("featreview._reports.urls")),
]
