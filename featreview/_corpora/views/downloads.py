from django.http import Http404, HttpResponse

from featreview._accounts.access import SignedInRequest, account_view
from featreview._corpora import storage
from featreview._corpora.access import CorpusRequest, corpus_view
from featreview._corpora.models import Ability
from featreview._corpora.responses import attachment
from featreview._formats.corpus_out import CORPUS_FORMATS, write_corpus, write_empty_workbook
from featreview._formats.specification import write_specification
from featreview._formats.tables import MEDIA_TYPES


@account_view
def empty_workbook(request: SignedInRequest) -> HttpResponse:
    return attachment("empty", "corpus.xlsx", write_empty_workbook(), MEDIA_TYPES["xlsx"])


@corpus_view(Ability.VIEW)
def sentences(request: CorpusRequest, format: str) -> HttpResponse:
    if format not in CORPUS_FORMATS:
        raise Http404
    data = write_corpus(storage.load(request.corpus.sentences)[1], format)
    return attachment(request.corpus.name, f"sentences.{format}", data, MEDIA_TYPES[format])


@corpus_view(Ability.VIEW)
def specification(request: CorpusRequest) -> HttpResponse:
    data = write_specification(request.corpus.specification)
    return attachment(request.corpus.name, "specification.xml", data, "application/xml")
