"""Holding a detection against the grammar that was planted."""

from benchmarks.made_up._corpus import PlantedCorpus
from benchmarks.made_up._language import Language
from featreview._engine.results import Condition, Detection, Kind, Status, join_conditions
from featreview._engine.structures import Slot


def faults(language: Language, detection: Detection) -> list[str]:
    """Every way in which the pairings and value clusters differ from the grammar."""
    planted = {
        (str(marker.expresses), form, join_conditions(marker.conditions))
        for marker in language.markers
        for form in marker.forms
    }
    if language.fronting:
        planted.add((str(language.fronting), "(order)", ""))
    found = {
        (
            str(Condition(p.context, p.feature, p.values)),
            "(order)" if p.kind is Kind.ORDER else p.form.strip("-"),
            join_conditions(p.conditions),
        )
        for p in detection.pairings
    }
    marked = {marker.expresses for marker in language.markers} | {language.fronting}
    for slot, groups in language.groups.items():
        status = Status.DISTINCT if len(groups) > 1 else Status.UNEXPRESSED
        for group in groups:
            value = Condition(*slot, group)
            planted.add((str(value), status, _say(len(groups) > 1 and value not in marked)))
    found |= {
        (str(Condition(v.context, v.feature, v.values)), v.status, _say(v.unmarked))
        for v in detection.value_clusters
        if Slot(v.context, v.feature) in language.groups
    }
    return [
        " ".join([fault, *claim]).strip()
        for fault, claims in (("missed", planted - found), ("invented", found - planted))
        for claim in sorted(claims)
    ]


def count_suspects(corpus: PlantedCorpus, detection: Detection) -> tuple[int, int, int]:
    """How many suspects are rightly listed, how many are listed, and how many should be."""
    listed = {suspect.sentence for suspect in detection.suspects}
    return len(listed & corpus.wrong), len(listed), len(corpus.wrong)


def _say(unmarked: bool) -> str:
    return "unmarked" if unmarked else ""
