"""A pairing as it is put to a judge: a question in plain words, and no score."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field

from django.utils.html import conditional_escape, format_html
from django.utils.safestring import SafeString, mark_safe
from django.utils.translation import gettext as _

from featreview._corpora.models import Corpus, Membership
from featreview._corpora.templatetags.corpus_text import translation
from featreview._corpora.wording import Wording
from featreview._detection.exhibits import Exhibit, exhibits
from featreview._detection.models import Pairing, Proposal
from featreview._engine.results import Kind
from featreview._review.models import OPINIONS, Judgement

#: So many letters of a question fit a phone's line.
_LONGEST_UNBROKEN = 24


@dataclass
class Claim:
    corpus: Corpus
    pairing: Pairing
    #: A pairing that a judge added has neither.
    proposal: Proposal | None = None
    exhibit: Exhibit | None = None
    #: How many other judges gave each verdict, in a round that is not blind.
    others: list[tuple[str, int]] = field(default_factory=list)

    @property
    def question(self) -> SafeString:
        pairing = self.pairing
        statement = self._words.statement(pairing.context, pairing.feature, pairing.values)
        if pairing.kind == Kind.ORDER:
            pattern = _("Does the word order ({form}) show that {statement}?")
        else:
            pattern = _("Does {form} show that {statement}?")
        form = format_html("<mark>{}</mark>", translation(pairing.form, self.corpus))
        return format_html(conditional_escape(pattern), form=form, statement=mark_safe(statement))

    @property
    def condition(self) -> SafeString:
        return mark_safe(self._words.conditions(self.pairing.conditions))

    @property
    def notes(self) -> list[tuple[str, str]]:
        return list(self._words.notes(self.pairing.feature, self.pairing.values))

    @property
    def _words(self) -> Wording:
        """Its statements are HTML."""
        return Wording(self.corpus.specification, _isolated)


def _isolated(name: str) -> SafeString:
    """Broken at its hyphen, a name would read backwards in a right-to-left question."""
    if "-" in name and len(name) <= _LONGEST_UNBROKEN:
        return format_html('<bdi class="name">{}</bdi>', name)
    return format_html("<bdi>{}</bdi>", name)


def claims(corpus: Corpus, proposals: Sequence[Proposal]) -> list[Claim]:
    return [
        Claim(corpus, proposal.pairing, proposal, exhibit)
        for proposal, exhibit in zip(proposals, exhibits(corpus, proposals), strict=True)
    ]


def reveal_others(member: Membership, shown: Sequence[Claim]) -> None:
    standing = Judgement.objects.filter(pairing__in=[claim.pairing for claim in shown], stands=True)
    votes: dict[int, Counter[str]] = defaultdict(Counter)
    for pairing, verdict in standing.exclude(judge=member.user).values_list("pairing", "verdict"):
        votes[pairing][verdict] += 1
    for claim in shown:
        counts = votes[claim.pairing.pk]
        claim.others = [(str(v.label), counts[v]) for v in OPINIONS if counts[v]]
