"""Every address of a corpus, from the URL configuration, so that a new route is among them."""

import re
from collections.abc import Iterator
from urllib.parse import urlencode

from django.urls import URLResolver, get_resolver

from featreview._corpora.models import Membership
from featreview._detection import runs
from featreview._formats.corpus_out import CORPUS_FORMATS
from featreview._formats.exports import GLOSSED_FORMATS, LEXICON_FORMATS
from featreview._reports.findings import ORDERS
from featreview._reports.views.downloads import TABLE_FORMATS

_PARAMETER = re.compile(r"<\w+:(\w+)>")
_OF_A_CORPUS = re.compile(r"(api/v1/)?(corpora/|uploads/|$)")
_FORMATS = {
    "sentences": CORPUS_FORMATS,
    "glossed": GLOSSED_FORMATS,
    "lexicon": LEXICON_FORMATS,
    "pairings": TABLE_FORMATS,
    "judgements": TABLE_FORMATS,
    "tallies": (*TABLE_FORMATS, "tex"),
}


def addresses(owner: Membership) -> dict[str, list[str]]:
    """By a name that is the same for any corpus. A parameter that is not known here is an error."""
    keys, queries, found = _keys(owner), _queries(owner), {}
    for route in filter(_OF_A_CORPUS.match, _routes(get_resolver())):
        for written in _in_each_format(route):
            name = "/" + _PARAMETER.sub("N", written.replace("corpora/<int:corpus_id>/", "…/"))
            path = "/" + _PARAMETER.sub(lambda parameter: str(keys[parameter[1]]), written)
            found[name] = [path, *(f"{path}?{urlencode(query)}" for query in queries.pop(name, ()))]
    if queries:
        raise LookupError(f"No such routes: {', '.join(queries)}")
    return found


def _routes(resolver: URLResolver) -> Iterator[str]:
    for each in resolver.url_patterns:
        for rest in _routes(each) if isinstance(each, URLResolver) else [""]:
            yield f"{each.pattern}{rest}"


def _in_each_format(route: str) -> list[str]:
    """The API's files are made by the pages' views, so there one format stands for all."""
    if not (file := re.fullmatch(r"(.*/(\w+)\.)<str:\w+>", route)):
        return [route]
    written = [file[1] + format for format in _FORMATS[file[2]]]
    return written[-1:] if route.startswith("api/") else written


def _keys(owner: Membership) -> dict[str, int]:
    corpus, run = owner.corpus, runs.current(owner.corpus)
    return {
        "corpus_id": corpus.pk,
        "upload_id": corpus.uploads.last().pk,
        "sentence_id": corpus.sentences.last().pk,
        "key": corpus.sentences.last().pk,
        "number": run.number,
        "contrast_id": run.contrasts.first().pk,
        "pairing_id": run.proposals.first().pairing_id,
        "round_id": corpus.rounds.first().pk,
        "member_id": owner.pk,
        "invitation_id": corpus.invitations.first().pk,
    }


def _queries(owner: Membership) -> dict[str, list[dict[str, object]]]:
    last = owner.corpus.sentences.exclude(target="").last()
    _, feature, value = last.structure.assignments[0]
    # Found nowhere, in one sentence, in many, and in the id of every one.
    searches = [{"q": text} for text in ("nowhere", last.name, "ru", "s")]
    sorts = [{"sort": column} for column in ("source", "target", "lexical_cluster")]
    with_value = {"value": f"{feature} {value}"}
    pairings = [{"q": "e"}, {"verdict": "changed"}, *({"sort": order} for order in ORDERS)]
    return {
        "/…/sentences/": [
            *(*searches, *sorts, with_value, {"cluster": last.lexical_cluster}),
            *({"state": state} for state in ("translated", "untranslated")),
            *(narrowed | {"sort": "target"} for narrowed in (*searches, with_value)),
        ],
        "/api/v1/…/sentences/": [
            *(*searches, {"page_size": 200}, {"lexical_cluster": last.lexical_cluster}),
            *({"feature": feature, "value": value}, {"is_translated": "false"}),
        ],
        "/…/clusters/": searches,
        "/…/suspects/": [{"dismissed": ""}],
        "/…/disputes/": [{"settled": ""}],
        "/…/lexicon/": [{"ambiguous": ""}],
        "/…/pairings/": pairings,
        "/api/v1/…/pairings/": [*pairings, {"dispute": "open"}],
        "/api/v1/…/judgements/": [{"judge": "judge 1"}, {"stands": "true"}],
        "/…/runs/compare/": [{"a": 1, "b": 2}, {"a": 1, "b": 2, "show": "first"}],
        "/…/judge/": [{"pairing": _keys(owner)["pairing_id"]}],
        "/…/translate/": [{"sentence": last.pk}],
    }
