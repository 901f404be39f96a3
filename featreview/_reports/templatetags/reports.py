from django import template
from django.utils.safestring import SafeString

from featreview._corpora.highlighting import highlight
from featreview._engine.lexicon import Illustration
from featreview._reports import charts

register = template.Library()
register.filter("bar", charts.bar)
register.filter("rank_plot", charts.rank_plot)


@register.filter
def highlighted(illustration: Illustration) -> SafeString:
    return highlight(illustration.target, illustration.spans)
