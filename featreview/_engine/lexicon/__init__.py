"""A lexicon: accepted pairings, gathered by form."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from functools import partial

from featreview._engine.affixes import are_alike
from featreview._engine.lexicon._bundling import bundle
from featreview._engine.lexicon._claims import Claim, claims_of, distinct
from featreview._engine.lexicon._entries import Accepted, Entry, Illustration, Meaning, Sense
from featreview._engine.lexicon._senses import as_sense
from featreview._engine.lexicon._usage import Usage
from featreview._engine.results import Kind
from featreview._engine.sentences import Sentence, with_defaults
from featreview._engine.specification import Specification

__all__ = ["Accepted", "Entry", "Illustration", "Meaning", "Sense", "gather_lexicon"]


def gather_lexicon(
    accepted: Iterable[Accepted], specification: Specification, sentences: Sequence[Sentence] = ()
) -> list[Entry]:
    """Words and affixes in alphabetical order, then the other findings.

    Give the best pairings first: the first allomorph heads its entry, and lends its example.
    The corpus's `sentences` tell one form with two meanings at once from two that sound alike;
    without them, what can be true of one role at once is taken for one sense.
    """
    claims: dict[tuple[str, Kind], list[Claim]] = defaultdict(list)
    for pairing in accepted:
        claims[pairing.form, Kind(pairing.kind)] += claims_of(pairing)
    usage = Usage(with_defaults(sentences, specification))
    entries = []
    for kind, forms in _gather_allomorphs(claims):
        shared = distinct(claim for form in forms for claim in claims[form, kind])
        senses = [
            as_sense(c, specification) for c in bundle(shared, partial(usage.are_fused, forms))
        ]
        senses.sort(key=lambda sense: (sense.features, sense.conditions))
        entries.append(Entry(forms[0], kind, tuple(senses), tuple(sorted(forms[1:]))))
    return sorted(entries, key=lambda e: (not e.is_morph, e.form.strip("-=").lower(), e.form))


def _gather_allomorphs(
    claims_by_form: dict[tuple[str, Kind], list[Claim]],
) -> Iterator[tuple[Kind, list[str]]]:
    """Affixes with the same claims and a like shape. Words stay apart: "la" is not "las"."""
    synonyms = defaultdict(list)
    for (form, kind), claims in claims_by_form.items():
        if kind is Kind.AFFIX:
            synonyms[frozenset((c.constraints, c.conditions) for c in claims)].append(form)
        else:
            yield kind, [form]
    for forms in synonyms.values():
        while forms:
            family = [forms.pop(0)]
            for member in family:
                family += [form for form in forms if are_alike(member, form)]
                forms = [form for form in forms if form not in family]
            yield Kind.AFFIX, family
