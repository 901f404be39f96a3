from collections.abc import Sequence
from pathlib import Path

from django.contrib.staticfiles import finders
from django.http import Http404, HttpResponse
from django.template.loader import render_to_string
from django.utils import timezone
from django.utils.safestring import mark_safe

from featreview._corpora.access import CorpusRequest, Refused, corpus_view
from featreview._corpora.models import Ability
from featreview._corpora.responses import attachment
from featreview._detection import runs
from featreview._detection.models import Run
from featreview._formats.exports import GLOSSED_FORMATS, LEXICON_FORMATS
from featreview._formats.tables import MEDIA_TYPES, Cell, Table, write_csv, write_json, write_xlsx
from featreview._reports import lexicon, tables
from featreview._reports.latex import write_latex
from featreview._reports.sketch import sketch
from featreview._reports.tallies import Tallies


@corpus_view(Ability.VIEW)
def tallies(request: CorpusRequest, format: str) -> HttpResponse:
    counted = Tallies(run := _current(request))
    if format == "tex":
        return attachment(run.corpus.name, "tallies.tex", write_latex(counted), "application/x-tex")
    parts = (tables.tally_table, tables.recall_table, tables.agreement_table)
    return _download(run, [part(counted) for part in parts], format)


@corpus_view(Ability.VIEW)
def pairings(request: CorpusRequest, format: str) -> HttpResponse:
    run = _current(request)
    return _download(run, [tables.pairing_table(run)], format)


@corpus_view(Ability.VIEW)
def judgements(request: CorpusRequest, format: str) -> HttpResponse:
    run = _current(request)
    return _download(run, [tables.judgement_table(run)], format)


@corpus_view(Ability.VIEW)
def lexicon_entries(request: CorpusRequest, format: str) -> HttpResponse:
    if not (writer := LEXICON_FORMATS.get(format)):
        raise Http404
    entries = lexicon.entries(request.corpus, with_ambiguous="ambiguous" in request.GET)
    data = writer.write(entries, lexicon.metadata(request.corpus))
    return attachment(request.corpus.name, f"lexicon.{writer.extension}", data, writer.media_type)


@corpus_view(Ability.VIEW)
def glossed_text(request: CorpusRequest, format: str) -> HttpResponse:
    if not (writer := GLOSSED_FORMATS.get(format)):
        raise Http404
    sentences = lexicon.glossed(request.corpus, with_ambiguous="ambiguous" in request.GET)
    data = writer.write(sentences, lexicon.metadata(request.corpus))
    return attachment(request.corpus.name, f"glossed.{writer.extension}", data, writer.media_type)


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


def _download(run: Run, sheets: Sequence[Table], format: str) -> HttpResponse:
    """A CSV file holds the first table only."""
    about: dict[str, Cell] = {
        "corpus": run.corpus.name,
        "run": run.number,
        "signature": run.signature,
    }
    if format == "xlsx":
        data = write_xlsx([*sheets, Table("about", list(about), [list(about.values())])])
    elif format == "json":
        data = write_json(sheets, about)
    elif format == "csv":
        data = write_csv(sheets[0])
    else:
        raise Http404
    return attachment(run.corpus.name, f"{sheets[0].name}.{format}", data, MEDIA_TYPES[format])
