from django.urls import path

from featreview._reports.views import downloads, lexicon, pairings, runs, sketch, tallies

urlpatterns = [
    path("", sketch.corpus, name="corpus"),
    path("pairings/", pairings.pairings, name="pairings"),
    path("runs/", runs.list_runs, name="runs"),
    path("runs/compare/", runs.compare_runs, name="compare-runs"),
    path("tallies/", tallies.tallies, name="tallies"),
    path("agreement/", tallies.agreement, name="agreement"),
    path("lexicon/", lexicon.lexicon, name="lexicon"),
    path("tallies.<str:format>", downloads.tallies, name="download-tallies"),
    path("pairings.<str:format>", downloads.pairings, name="download-pairings"),
    path("judgements.<str:format>", downloads.judgements, name="download-judgements"),
    path("lexicon.<str:format>", downloads.lexicon_entries, name="download-lexicon"),
    path("glossed.<str:format>", downloads.glossed_text, name="download-glossed"),
    path("report.html", downloads.report, name="download-report"),
]
