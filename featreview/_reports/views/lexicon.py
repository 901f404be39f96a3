from django.http import HttpResponse
from django.shortcuts import render

from featreview._corpora.access import CorpusRequest, corpus_view
from featreview._corpora.models import Ability
from featreview._corpora.responses import page_of
from featreview._formats.exports import GLOSSED_FORMATS, LEXICON_FORMATS
from featreview._reports.lexicon import entries


@corpus_view(Ability.VIEW)
def lexicon(request: CorpusRequest) -> HttpResponse:
    with_ambiguous = "ambiguous" in request.GET
    context = {
        "page": page_of(request, entries(request.corpus, with_ambiguous=with_ambiguous), 100),
        "with_ambiguous": with_ambiguous,
        "lexicon_formats": LEXICON_FORMATS,
        "glossed_formats": GLOSSED_FORMATS,
    }
    return render(request, "reports/lexicon.html", context)
