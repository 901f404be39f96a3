"""Each person's version of an example, and which version stands."""

import hashlib
from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from django.db.models import Max, QuerySet

from featreview._corpora.access import Refused
from featreview._corpora.models import Membership
from featreview._database.transactions import in_turn
from featreview._syntax.enrichment import Knowledge, enrich
from featreview._syntax.examples import Edits
from featreview._syntax.linked import Linked, with_comments
from featreview._treebanks import storage
from featreview._treebanks.agreement import differences
from featreview._treebanks.models import Correction, Status, StoredExample

_STALE = "Nothing was done: this tree had changed since you saw it. Here it is as it is now."


def versions(row: StoredExample) -> dict[int, Correction]:
    """Each person's latest correction, by her key, in the order in which they began."""
    own = row.corrections.filter(is_ruling=False).select_related("author").order_by("pk")
    return {correction.author_id: correction for correction in own}


def checked_by(member: Membership) -> "QuerySet[Correction, int]":
    """The keys of the examples whose trees she vouches for."""
    own = Correction.objects.filter(
        example__collection=member.corpus_id, author=member.user_id, is_ruling=False
    )
    latest = own.values("example").annotate(latest=Max("pk")).values("latest")
    checked = Correction.objects.filter(pk__in=latest).exclude(checked_conllu="")
    return checked.values_list("example", flat=True)


def tree_of(row: StoredExample, version: Correction | None, knowledge: Knowledge | None) -> Linked:
    """Without a version, the projection alone."""
    if version and version.checked_conllu:
        return Linked.of(storage.load_tree(version.checked_conllu))
    return enrich(storage.load_example(row.stored), knowledge, _edits(version))


@in_turn()
def correct(member: Membership, row: StoredExample, change: Edits) -> None:
    """Add to the member's own version. The change must name words that the example has."""
    latest = versions(row).get(member.user_id)
    old = _edits(latest)
    edits = replace(old, **{n: _merged(getattr(old, n), new) for n, new in vars(change).items()})
    if storage.dump_edits(edits) != storage.dump_edits(old):
        _append(member, row, stored_edits=storage.dump_edits(edits), previous=latest)


def fingerprint(linked: Linked) -> str:
    """By which a page says which tree it shows."""
    trees = [
        [(token.head, token.deprel, token.upos) for token in tree.tokens]
        for tree in (linked.source, linked.english)
    ]
    return hashlib.sha256(repr((trees, sorted(linked.links))).encode()).hexdigest()[:16]


@in_turn()
def check(member: Membership, row: StoredExample, seen: str | None) -> None:
    """Vouch for one's version as it is."""
    latest = _as_seen(member, row, seen)
    if not (latest and latest.checked_conllu):
        edits = latest.stored_edits if latest else {}
        _append(member, row, stored_edits=edits, checked_conllu=_text(row, latest), previous=latest)


@in_turn()
def undo(member: Membership, row: StoredExample, seen: str | None) -> None:
    latest = _as_seen(member, row, seen)
    if not latest or not can_undo(latest):
        raise Refused("There is nothing to undo.")
    kept = ("stored_edits", "checked_conllu", "previous")
    _append(member, row, **{n: getattr(latest.previous, n) for n in kept if latest.previous})


def can_undo(version: Correction) -> bool:
    return bool(version.stored_edits or version.checked_conllu)


@in_turn()
def rule(adjudicator: Membership, row: StoredExample, key: str) -> Correction:
    """Make the version with that key stand, as it is now, until the next ruling."""
    if not (version := next((v for v in versions(row).values() if str(v.pk) == key), None)):
        raise Refused("That version has changed since you saw it. Look at it again.")
    text = _text(row, version)
    _append(
        adjudicator, row, stored_edits=version.stored_edits, checked_conllu=text, is_ruling=True
    )
    adjudicator.log(f"Adopted the tree of {version.author} for example {row}")
    return version


def settle(row: StoredExample, knowledge: Knowledge | None) -> None:
    """A ruling stands; else the version that was checked first; else the latest correction."""
    ruling = row.corrections.filter(is_ruling=True).order_by("pk").last()
    begun = sorted(filter(can_undo, versions(row).values()), key=lambda version: version.pk)
    checked = [version for version in begun if version.checked_conllu]
    tree = tree_of(row, ruling or next(iter(checked + begun[::-1]), None), knowledge)
    if ruling:
        row.status = Status.ADJUDICATED
    elif any(differences(tree, tree_of(row, other, knowledge)) for other in checked[1:]):
        row.status = Status.DISPUTED
    else:
        row.status = Status.CHECKED if checked else Status.CORRECTED if begun else Status.UNTOUCHED
    said = {} if row.status == Status.UNTOUCHED else {"status": str(row.status)}
    row.conllu = storage.dump_tree(with_comments(tree.as_tree(), said))
    row.save(update_fields=["status", "conllu"])


def _as_seen(member: Membership, row: StoredExample, seen: str | None) -> Correction | None:
    """Her version, unless another tab or a new projection has changed it since a page drew it."""
    latest = versions(row).get(member.user_id)
    if seen is not None and seen != fingerprint(tree_of(row, latest, storage.knowledge_of(row))):
        raise Refused(_STALE)
    return latest


def _edits(version: Correction | None) -> Edits:
    return storage.load_edits(version.stored_edits if version else {})


def _merged(old: Mapping[Any, Any], new: Mapping[Any, Any]) -> dict[Any, Any]:
    """The new last, since heads are set in order."""
    return {key: value for key, value in old.items() if key not in new} | dict(new)


def _text(row: StoredExample, version: Correction | None) -> str:
    knowledge = storage.knowledge_of(row)
    return storage.dump_tree(tree_of(row, version, knowledge).as_tree())


def _append(member: Membership, row: StoredExample, **fields: Any) -> None:
    Correction.objects.create(example=row, author=member.user, **fields)
    settle(row, storage.knowledge_of(row))
