"""The files of the pages, made by the pages' own views."""

from copy import copy

from django.http import QueryDict
from django.http.response import HttpResponseBase

from featreview._accounts.access import View
from featreview._api._operations import Call, operation
from featreview._api.resources._lexicon import Leniency
from featreview._corpora.models import Ability
from featreview._corpora.views import downloads as of_corpus
from featreview._formats.corpus_out import CORPUS_FORMATS
from featreview._formats.exports import GLOSSED_FORMATS, LEXICON_FORMATS
from featreview._reports.views import downloads as of_reports
from featreview._reports.views.downloads import TABLE_FORMATS


@operation(Ability.VIEW, file_formats=tuple(CORPUS_FORMATS))
def download_sentences(call: Call, file_format: str) -> HttpResponseBase:
    """The corpus as it is now, in a file that can be uploaded again."""
    return _file(call, of_corpus.sentences, format=file_format)


@operation(Ability.VIEW, file_formats=("xml",))
def download_specification(call: Call) -> HttpResponseBase:
    """The one that was given, or else the one inferred."""
    return _file(call, of_corpus.specification)


@operation(Ability.VIEW, file_formats=TABLE_FORMATS)
def download_pairings(call: Call, file_format: str) -> HttpResponseBase:
    """Those of the current run, with each judge's verdict."""
    return _file(call, of_reports.pairings, format=file_format)


@operation(Ability.VIEW, file_formats=TABLE_FORMATS)
def download_judgements(call: Call, file_format: str) -> HttpResponseBase:
    """Every verdict and ruling, with who and when."""
    return _file(call, of_reports.judgements, format=file_format)


@operation(Ability.VIEW, file_formats=(*TABLE_FORMATS, "tex"))
def download_tallies(call: Call, file_format: str) -> HttpResponseBase:
    """Those of the current run."""
    return _file(call, of_reports.tallies, format=file_format)


@operation(Ability.VIEW, query=Leniency, file_formats=tuple(LEXICON_FORMATS))
def download_lexicon(call: Call, file_format: str) -> HttpResponseBase:
    """For spreadsheets, FLEx and other programs."""
    return _file(call, of_reports.lexicon_entries, format=file_format)


@operation(Ability.VIEW, query=Leniency, file_formats=tuple(GLOSSED_FORMATS))
def download_glossed_text(call: Call, file_format: str) -> HttpResponseBase:
    """The corpus, glossed with the lexicon."""
    return _file(call, of_reports.glossed_text, format=file_format)


@operation(Ability.VIEW, query=Leniency, file_formats=("html",))
def download_report(call: Call) -> HttpResponseBase:
    """The sketch, the lexicon and the tallies in one page."""
    return _file(call, of_reports.report)


def _file(call: Call, view: View, **arguments: str) -> HttpResponseBase:
    request = copy(call.request._request)
    # To a page, a flag is set by being there at all.
    request.GET = QueryDict("&".join(flag for flag, is_set in call.query.items() if is_set))
    return view(request, call.corpus.pk, **arguments)
