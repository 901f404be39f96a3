"""Why a run found little, and what to try next."""

from dataclasses import dataclass, field

from featreview._detection.models import Run
from featreview._engine.settings import Method

_FEW = 10
_LOWEST_THETA_PRIME = 0.0001


@dataclass(frozen=True)
class Advice:
    reason: str
    #: The words on a button, and the settings of the run that it starts.
    offers: dict[str, dict[str, str]] = field(default_factory=dict)


def advise(run: Run, pairings: int) -> Advice | None:
    if pairings >= _FEW:
        return None
    if run.settings.method != Method.CLASSIC:
        if pairings:
            return None
        return Advice(
            "No form goes with a value often enough, in different lexical clusters. More "
            "sentences would help, above all ones that differ from another in one feature.",
            {"Try the classic method": {"method": "classic"}},
        )
    morph = {"Try the morph method": {"method": "morph"}}
    if not run.contrasts.exists():
        return Advice(
            "The classic method needs minimal pairs, and this corpus has none: no two sentences "
            "of a lexical cluster differ in exactly one feature.",
            morph,
        )
    if not run.contrasts.filter(different__gt=0).exists():
        return Advice("The two sentences of every minimal pair have the same translation.", morph)
    threshold = run.settings.theta_prime
    reason = (
        f"The classic method proposes a word only if it makes up θ′ = {threshold:g} of the words "
        "that change with a value. With a large vocabulary, or with affixes, few words do."
    )
    if threshold <= _LOWEST_THETA_PRIME:
        return Advice(reason, morph)
    lower = f"{threshold / 10:g}"
    return Advice(reason, {f"Run again with θ′ = {lower}": {"theta_prime": lower}, **morph})
