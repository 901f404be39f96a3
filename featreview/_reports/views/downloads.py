from collections.abc import Callable, Iterator, Sequence
from pathlib import Path

from django.contrib.staticfiles import finders
from django.http import Http404, HttpResponse, StreamingHttpResponse
from django.http.response import HttpResponseBase
from django.template.loader import render_to_string
from django.utils import timezone
from django.utils.safestring import mark_safe

from featreview._corpora.access import CorpusRequest, Refused, corpus_view
from featreview._corpora.models import Ability
from featreview._corpora.responses import attachment, streamed_attachment
from featreview._detection import runs
from featreview._detection.models import Run
from featreview._formats.exports import GLOSSED_FORMATS, LEXICON_FORMATS
from featreview._formats.tables import (
    MEDIA_TYPES,
    Cell,
    Table,
    stream_csv,
    stream_json,
    stream_xlsx,
)
from featreview._reports import lexicon, tables
from featreview._reports.glossed_text import glossed
from featreview._reports.latex import write_latex
from featreview._reports.sketch import sketch
from featreview._reports.tallies import Tallies

TABLE_FORMATS = ("xlsx", "csv", "json")


@corpus_view(Ability.VIEW)
def tallies(request: CorpusRequest, format: str) -> HttpResponseBase:
    run = _current(request)
    if format == "tex":
        data = write_latex(Tallies(run))
        return attachment(run.corpus.name, "tallies.tex", data, "application/x-tex")
    return _download(run, "tallies", lambda: tables.tally_tables(Tallies(run)), format)


@corpus_view(Ability.VIEW)
def pairings(request: CorpusRequest, format: str) -> StreamingHttpResponse:
    run = _current(request)
    return _download(run, "pairings", lambda: [tables.pairing_table(run)], format)


@corpus_view(Ability.VIEW)
def judgements(request: CorpusRequest, format: str) -> StreamingHttpResponse:
    run = _current(request)
    return _download(run, "judgements", lambda: [tables.judgement_table(run.corpus)], format)


@corpus_view(Ability.VIEW)
def lexicon_entries(request: CorpusRequest, format: str) -> HttpResponse:
    if not (writer := LEXICON_FORMATS.get(format)):
        raise Http404
    entries = lexicon.entries(request.corpus, with_ambiguous="ambiguous" in request.GET)
    data = writer.write(entries, lexicon.metadata(request.corpus))
    return attachment(request.corpus.name, f"lexicon.{writer.extension}", data, writer.media_type)


@corpus_view(Ability.VIEW)
def glossed_text(request: CorpusRequest, format: str) -> StreamingHttpResponse:
    if not (writer := GLOSSED_FORMATS.get(format)):
        raise Http404
    corpus = request.corpus

    def write() -> Iterator[bytes]:
        sentences = glossed(corpus, with_ambiguous="ambiguous" in request.GET)
        return writer.write(sentences, lexicon.metadata(corpus))

    return streamed_attachment(corpus.name, f"glossed.{writer.extension}", write, writer.media_type)


@corpus_view(Ability.VIEW)
def report(request: CorpusRequest) -> HttpResponse:
    run = _current(request)
    stylesheet = Path(str(finders.find("featreview.css"))).read_text(encoding="utf-8")
    context = {
        "corpus": request.corpus,
        "is_printed": True,
        "stylesheet": mark_safe(stylesheet),
        "now": timezone.now(),
        "chapters": sketch(run),
        "entries": lexicon.entries(request.corpus, with_ambiguous="ambiguous" in request.GET),
        "tallies": Tallies(run),
    }
    page = render_to_string("reports/report.html", context).encode()
    return attachment(request.corpus.name, "report.html", page, "text/html; charset=utf-8")


def _current(request: CorpusRequest) -> Run:
    if not (run := runs.current(request.corpus)):
        raise Refused("There is nothing to download until a detection has finished.")
    return run


def _download(
    run: Run, name: str, sheets: Callable[[], Sequence[Table]], format: str
) -> StreamingHttpResponse:
    """A CSV file holds the first table only."""
    if format not in TABLE_FORMATS:
        raise Http404
    about: dict[str, Cell] = {
        "corpus": run.corpus.name,
        "run": run.number,
        "signature": run.signature,
    }

    def write() -> Iterator[bytes]:
        if format == "xlsx":
            return stream_xlsx([*sheets(), Table("about", list(about), [list(about.values())])])
        return stream_json(sheets(), about) if format == "json" else stream_csv(sheets()[0])

    return streamed_attachment(run.corpus.name, f"{name}.{format}", write, MEDIA_TYPES[format])
