"""Search by construction, across the reader's collections."""

from typing import Any

from django import forms
from django.http import HttpResponse
from django.shortcuts import render
from django.views.decorators.cache import never_cache

from featreview._accounts.access import SignedInRequest
from featreview._corpora.access import Refused
from featreview._corpora.responses import attachment, page_of
from featreview._formats.tables import XLSX_MEDIA_TYPE, write_xlsx
from featreview._syntax.search import QUERIES, BadPattern, Pattern, compile_pattern
from featreview._treebanks import finding
from featreview._treebanks.models import Collection
from featreview._treebanks.views._common import trees_file


class _SearchForm(forms.Form):
    pattern = forms.CharField(
        widget=forms.Textarea({"rows": 5, "spellcheck": "false", "autocapitalize": "none"})
    )

    def __init__(self, request: SignedInRequest) -> None:
        self.collections = finding.searchable(request.user)
        data = request.GET if "pattern" in request.GET else None
        super().__init__(data, initial={"within": request.GET.getlist("within")})
        self.fields["within"] = forms.MultipleChoiceField(
            choices={collection.pk: str(collection) for collection in self.collections},
            required=False,
            widget=forms.CheckboxSelectMultiple,
            label="Only in these collections",
        )

    def clean_pattern(self) -> Pattern:
        try:
            return compile_pattern(self.cleaned_data["pattern"])
        except BadPattern as error:
            raise forms.ValidationError(str(error)) from None

    def find(self) -> tuple[list[finding.Found], bool]:
        keys = self.cleaned_data["within"]
        chosen: list[Collection] = [c for c in self.collections if not keys or str(c.pk) in keys]
        return finding.find(self.cleaned_data["pattern"], chosen)


@never_cache
def search(request: SignedInRequest) -> HttpResponse:
    form = _SearchForm(request)
    context: dict[str, Any] = {"form": form, "queries": QUERIES, "seconds": finding.SECONDS}
    if form.is_valid():
        found, is_complete = form.find()
        context |= {"page": page_of(request, found), "is_complete": is_complete}
    return render(request, "treebanks/search.html", context)


@never_cache
def download(request: SignedInRequest, format: str) -> HttpResponse:
    form = _SearchForm(request)
    if not form.is_valid():
        raise Refused("Search first, and then download the hits.")
    found, is_complete = form.find()
    if not is_complete:
        raise Refused("The search took too long to finish. Narrow the pattern.")
    if format == "xlsx":
        return attachment(
            "search", "hits.xlsx", write_xlsx([finding.table(found)]), XLSX_MEDIA_TYPE
        )
    return trees_file("search", (each.as_tree() for each in found), format)
