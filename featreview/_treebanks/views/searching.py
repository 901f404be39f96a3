"""Search by construction, in one collection or across the reader's."""

from typing import Any

from django import forms
from django.http import HttpResponse, QueryDict
from django.http.response import HttpResponseBase
from django.shortcuts import render
from django.views.decorators.cache import never_cache

from featreview._accounts.access import SignedInRequest
from featreview._corpora.access import Refused
from featreview._corpora.decks import numbers
from featreview._corpora.models import Ability
from featreview._corpora.responses import attachment, page_of
from featreview._formats.tables import XLSX_MEDIA_TYPE, write_xlsx
from featreview._syntax.search import QUERIES, BadPattern, Pattern, compile_pattern
from featreview._treebanks import downloads, finding, hits, storage
from featreview._treebanks.access import CollectionRequest, collection_view
from featreview._treebanks.models import Collection

_HITS_A_PAGE = 50


class _SearchForm(forms.Form):
    pattern = forms.CharField(
        widget=forms.Textarea({"rows": 5, "spellcheck": "false", "autocapitalize": "none"}),
        help_text="Such as V [upos=VERB]; V -[obj]-> N for a verb and its object.",
    )

    def __init__(self, query: QueryDict, collections: list[Collection]) -> None:
        super().__init__(query if "pattern" in query else None)
        self._collections = collections
        if len(collections) > 1:
            self.fields["within"] = forms.MultipleChoiceField(
                choices={collection.pk: str(collection) for collection in collections},
                required=False,
                widget=forms.CheckboxSelectMultiple,
                label="Only in these treebanks",
            )

    def clean_pattern(self) -> Pattern:
        try:
            return compile_pattern(self.cleaned_data["pattern"])
        except BadPattern as error:
            raise forms.ValidationError(str(error)) from None

    def search(self) -> finding.Search:
        keys = self.cleaned_data.get("within")
        chosen = [each for each in self._collections if not keys or str(each.pk) in keys]
        return finding.Search(self.cleaned_data["pattern"], chosen)


@never_cache
def search(request: SignedInRequest) -> HttpResponse:
    return _search_page(request, finding.searchable(request.user))


@collection_view(Ability.VIEW)
def search_collection(request: CollectionRequest) -> HttpResponse:
    return _search_page(request, [request.collection])


@never_cache
def download(request: SignedInRequest, format: str) -> HttpResponseBase:
    form = _SearchForm(request.GET, finding.searchable(request.user))
    if not form.is_valid():
        raise Refused("Search first, and then download the hits.")
    found = form.search().whole()
    if format == "xlsx":
        return attachment("search", "hits.xlsx", write_xlsx([hits.table(found)]), XLSX_MEDIA_TYPE)
    texts = (storage.dump_tree(each.as_tree()) for each in found)
    return downloads.trees_file("search", texts, format)


def _search_page(request: SignedInRequest, collections: list[Collection]) -> HttpResponse:
    """It shows one step's hits, and asks for the next step until all is searched."""
    # Taken out of the query, so that no link on the page goes on from the middle.
    query = request.GET = request.GET.copy()  # type: ignore[assignment]
    searched, earlier, *_ = *numbers(query.pop("after", [""])[0].split("-")), 0, 0
    form = _SearchForm(query, collections)
    context: dict[str, Any] = {"form": form, "queries": QUERIES}
    if form.is_valid():
        step = form.search().step(searched)
        count, wanted = earlier + len(step.found), [*numbers([query.get("page", "")]), 1][0]
        numbered = enumerate(step.found, earlier)
        context |= {
            "step": step,
            "after": f"{step.searched}-{count}",
            "count": count,
            "hits": [hit for place, hit in numbered if place // _HITS_A_PAGE + 1 == wanted],
            "page": page_of(request, range(count), _HITS_A_PAGE),
        }
    return render(request, "treebanks/search.html", context)
