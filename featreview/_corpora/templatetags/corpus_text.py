"""A corpus's own words on a page: its labels, and text in its language."""

from collections.abc import Sequence
from typing import Protocol

from django import template
from django.utils.html import format_html
from django.utils.safestring import SafeString

from featreview._corpora.models import Corpus
from featreview._corpora.wording import Wording
from featreview._engine.results import Condition

register = template.Library()


class _Claim(Protocol):
    context: str
    feature: str
    values: Sequence[str]
    conditions: Sequence[Condition]


@register.filter
def translation(text: str, corpus: Corpus) -> SafeString:
    """Isolated, so that right-to-left text and an affix's hyphen keep their order."""
    return format_html('<bdi class="target" lang="{}">{}</bdi>', corpus.language_code, text)


@register.filter
def slot_words(claim: _Claim, corpus: Corpus) -> str:
    return Wording(corpus.specification).slot(claim.context, claim.feature)


@register.filter
def value_words(claim: _Claim, corpus: Corpus) -> str:
    return Wording(corpus.specification).values(claim.feature, claim.values)


@register.filter
def condition_words(claim: _Claim, corpus: Corpus) -> str:
    return Wording(corpus.specification).conditions(claim.conditions)
