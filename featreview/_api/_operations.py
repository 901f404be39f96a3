"""An operation is a function from a checked call to a result, with what it needs and gives."""

from collections.abc import Callable
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

from rest_framework import serializers
from rest_framework.pagination import PageNumberPagination
from rest_framework.request import Request

from featreview._accounts.models import User
from featreview._api._input import Input, Key
from featreview._api._output import Output
from featreview._corpora.models import Ability, Corpus, Membership
from featreview._review.outcomes import judge_names


class Pagination(PageNumberPagination):
    page_size = 50
    page_size_query_param = "page_size"


class Paged(Input):
    page = Key(default=1)
    page_size = serializers.IntegerField(min_value=1, max_value=200, default=Pagination.page_size)


@dataclass
class Call:
    request: Request
    user: User
    query: dict[str, Any] = field(default_factory=dict)
    body: dict[str, Any] = field(default_factory=dict)
    pagination: Pagination = field(default_factory=Pagination)
    #: Set on the routes under a corpus.
    member: Membership = field(init=False)

    @property
    def corpus(self) -> Corpus:
        return self.member.corpus

    @cached_property
    def names(self) -> dict[int, str]:
        return judge_names(self.corpus)

    def page(self, rows: Any) -> list[Any]:
        """The part of a list or query set that was asked for."""
        return self.pagination.paginate_queryset(rows, self.request) or []


@dataclass(frozen=True)
class Operation:
    #: Its name is the operation's id in the schema, and its docstring the description.
    perform: Callable[..., Any]
    #: What the caller must be able to do in the route's corpus. None: any member may.
    ability: Ability | None
    query: type[Input]
    body: type[Input] | None
    #: None: no content, or a file.
    gives: type[Output] | None
    status: int
    #: For a download, what may follow the dot in its path.
    file_formats: tuple[str, ...]

    @property
    def is_paged(self) -> bool:
        return issubclass(self.query, Paged)

    @property
    def takes_files(self) -> bool:
        fields = self.body().fields.values() if self.body else ()
        return any(isinstance(each, serializers.FileField) for each in fields)


def operation(
    ability: Ability | None = None,
    *,
    query: type[Input] = Input,
    body: type[Input] | None = None,
    gives: type[Output] | None = None,
    status: int = 200,
    file_formats: tuple[str, ...] = (),
) -> Callable[[Callable[..., Any]], Operation]:
    return lambda perform: Operation(perform, ability, query, body, gives, status, file_formats)
