"""Small parts that many pages use."""

from datetime import datetime

from django import template
from django.urls import reverse
from django.utils.html import format_html
from django.utils.safestring import SafeString, mark_safe

register = template.Library()


@register.simple_tag(takes_context=True)
def tab(context: template.RequestContext, route: str, label: str, within: str = "") -> SafeString:
    """A link to a page of the corpus. `within` names the other routes that it stands for."""
    match = context.request.resolver_match
    is_current = match and match.view_name in (route, *within.split())
    return format_html(
        '<a href="{}"{}>{}</a>',
        reverse(route, args=[context["corpus"].pk]),
        mark_safe(' aria-current="page"' if is_current else ""),
        label,
    )


@register.filter
def number(count: int) -> str:
    return f"{count:,}"


@register.filter
def percent(share: float) -> str:
    return f"{share:.1%}"


@register.filter
def moment(when: datetime) -> SafeString:
    """In UTC; the page's script turns it into the reader's own time."""
    return format_html(
        '<time datetime="{}">{}</time>', when.isoformat(), f"{when.day} {when:%b %Y, %H:%M} UTC"
    )
