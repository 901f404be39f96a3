"""The page that draws one example, and takes corrections and rulings on it."""

from typing import Any

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.http import require_POST

from featreview._corpora.decks import AnswerForm
from featreview._corpora.models import Ability
from featreview._syntax.linked import Linked
from featreview._treebanks import corrections, storage
from featreview._treebanks.access import CollectionRequest, collection_view, example_of
from featreview._treebanks.agreement import differences
from featreview._treebanks.drawing import draw
from featreview._treebanks.models import StoredExample
from featreview._treebanks.views._change_form import RELATIONS, ChangeForm


@collection_view(Ability.JUDGE, Ability.VIEW)
def example(request: CollectionRequest, number: int) -> HttpResponse:
    """Whoever corrects sees her own version. With `by`, a viewer sees another's."""
    row, can = example_of(request, number), request.member.can
    knowledge, versions = storage.knowledge_of(row), corrections.versions(row)
    by = request.GET.get("by") if can(Ability.VIEW) else None
    is_own = can(Ability.JUDGE) and by is None
    version = next((v for key, v in versions.items() if str(key) == by), None)
    version = versions.get(request.user.pk) if is_own else version
    is_standing = not is_own and not version
    linked = _standing(row) if is_standing else corrections.tree_of(row, version, knowledge)
    context: dict[str, Any] = {
        "row": row,
        "last": storage.examples_of(request.collection).count(),
        "drawing": draw(linked),
        "brackets": linked.source.comment("brackets"),
        "version": version,
        "seen": corrections.fingerprint(linked),
        "can_edit": is_own and bool(row.stored["words"]),
        "can_undo": version and corrections.can_undo(version),
        "form": ChangeForm(None, linked),
        "relations": RELATIONS,
    }
    if can(Ability.VIEW):
        projected = corrections.tree_of(row, None, knowledge)
        context["versions"] = [
            (each, differences(projected, corrections.tree_of(row, each, knowledge)))
            for each in filter(corrections.can_undo, versions.values())
        ]
    return render(request, "treebanks/example.html", context)


@require_POST
@collection_view(Ability.JUDGE)
def correct(request: CollectionRequest, number: int) -> HttpResponse:
    row, action = example_of(request, number), request.POST.get("action")
    if action == "check":
        corrections.check(request.member, row, request.POST.get("seen"))
        if following := storage.examples_of(request.collection).filter(number=number + 1).first():
            return redirect(following)
        messages.success(request, "That was the last example.")
        return redirect(request.corpus)
    if action == "undo":
        corrections.undo(request.member, row, request.POST.get("seen"))
        return redirect(row)
    return _change(request, row)


@require_POST
@collection_view(Ability.ADJUDICATE)
def ruling(request: CollectionRequest, number: int) -> HttpResponse:
    row = example_of(request, number)
    version = corrections.rule(request.member, row, request.POST.get("version", ""))
    messages.success(request, f"The tree of {version.author} stands now.")
    return redirect(f"{row.get_absolute_url()}?by")


def _change(request: CollectionRequest, row: StoredExample) -> HttpResponse:
    """A change names its words, so it means the same when it comes late, or twice."""
    answer = AnswerForm(request, Ability.JUDGE)
    if answer.is_from_outbox and (refusal := answer.refusal()):
        return refusal
    form = ChangeForm(request.POST, _standing(row))
    if form.is_valid() and row.stored["words"]:
        corrections.correct(request.member, row, form.change())
    else:
        problems = [str(error) for errors in form.errors.values() for error in errors]
        messages.error(request, f"Nothing was changed. {' '.join(problems[-1:])}")
    return answer.receipt() if answer.is_from_outbox else redirect(row)


def _standing(row: StoredExample) -> Linked:
    return Linked.of(storage.load_tree(row.conllu))
