from functools import partial

from django.http import Http404, HttpResponse, StreamingHttpResponse

from featreview._accounts.access import SignedInRequest, account_view
from featreview._corpora.access import CorpusRequest, corpus_view
from featreview._corpora.downloading import sentence_file
from featreview._corpora.models import Ability
from featreview._corpora.responses import attachment, streamed_attachment
from featreview._formats.corpus_out import CORPUS_FORMATS, write_empty_workbook
from featreview._formats.specification import write_specification
from featreview._formats.tables import MEDIA_TYPES


@account_view
def empty_workbook(request: SignedInRequest) -> HttpResponse:
    return attachment("empty", "corpus.xlsx", write_empty_workbook(), MEDIA_TYPES["xlsx"])


@corpus_view(Ability.VIEW)
def sentences(request: CorpusRequest, format: str) -> StreamingHttpResponse:
    if format not in CORPUS_FORMATS:
        raise Http404
    corpus = request.corpus
    write = partial(sentence_file, corpus, format)
    return streamed_attachment(corpus.name, f"sentences.{format}", write, MEDIA_TYPES[format])


@corpus_view(Ability.VIEW)
def specification(request: CorpusRequest) -> HttpResponse:
    data = write_specification(request.corpus.specification)
    return attachment(request.corpus.name, "specification.xml", data, "application/xml")
