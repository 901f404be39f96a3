"""What the pages of several apps answer with: a page of a list, a job's progress, a file."""

import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import Any

from django import forms
from django.core.paginator import Page, Paginator
from django.db.models import QuerySet
from django.http import HttpRequest, HttpResponse, StreamingHttpResponse
from django.shortcuts import render
from django.utils.http import content_disposition_header
from django_htmx.http import HttpResponseClientRefresh

from featreview._database.snapshots import snapshot
from featreview._jobs.models import Job

_PAGE_SIZE = 50
_NOT_IN_A_FILE_NAME = re.compile(r'[\x00-\x20\x7f-\x9f<>:"/\\|?*.()]+')
_BROKEN_OFF = b"\n\nERROR: This download broke off here. Please download it again.\n"


class SearchForm(forms.Form):
    """The filters above a list."""

    q = forms.CharField(required=False, max_length=200, label="Search", widget=forms.SearchInput)

    @property
    def wanted(self) -> dict[str, str]:
        """The filters that are set. One with a bad value shows its error, and is left out."""
        self.is_valid()
        return {name: value for name, value in self.cleaned_data.items() if value}


def page_of(
    request: HttpRequest, rows: Sequence[Any] | QuerySet[Any, Any], size: int = _PAGE_SIZE
) -> "Page[Any]":
    return Paginator(rows, size).get_page(request.GET.get("page"))


def progress_bar(request: HttpRequest, job: Job | None) -> HttpResponse:
    """The answer to a bar that asks how far its job is. When it is over, the page loads again."""
    if job and job.is_unfinished:
        return render(request, "parts/progress.html", {"job": job, "url": request.path})
    return HttpResponseClientRefresh()


def attachment(title: str, ending: str, data: bytes, media_type: str) -> HttpResponse:
    return HttpResponse(data, media_type, headers=_saved_as(title, ending))


def streamed_attachment(
    title: str, ending: str, write: Callable[[], Iterable[bytes]], media_type: str
) -> StreamingHttpResponse:
    """`write` is called when the sending begins. All that it reads is of that one moment."""
    return StreamingHttpResponse(_pieces(write), media_type, headers=_saved_as(title, ending))


def _pieces(write: Callable[[], Iterable[bytes]]) -> Iterator[bytes]:
    has_begun = False
    try:
        with snapshot():
            for piece in write():
                has_begun = True
                yield piece
    except Exception:
        # The server cuts the connection short, which a proxy may pass on as the file's end.
        if has_begun:
            yield _BROKEN_OFF
        raise


def _saved_as(title: str, ending: str) -> dict[str, str]:
    name = _NOT_IN_A_FILE_NAME.sub("-", title).strip("-") or "corpus"
    return {"Content-Disposition": content_disposition_header(True, f"{name}-{ending}") or ""}
