"""Saving a translator's answers, and carrying them into the corpus."""

from collections.abc import Iterable, Sequence
from dataclasses import replace

from django.db.models import QuerySet

from featreview._corpora import editing, storage
from featreview._corpora.decks import new_token
from featreview._corpora.merging import ALTERNATIVE
from featreview._corpora.models import Membership, Sentence
from featreview._database.transactions import in_turn
from featreview._detection import runs
from featreview._elicitation.models import Answer
from featreview._formats.corpus_out import UNSAYABLE

_NOTE = "translator’s note"
#: Detection runs again after this many new translations, or this share of them all.
_BATCH, _BATCH_SHARE = 10, 0.05


@in_turn()
def record(
    member: Membership,
    sentence: Sentence,
    verdict: str,
    texts: Iterable[str] = (),
    *,
    comment: str = "",
    token: str = "",
) -> Answer:
    """Save an answer, once for each token. It replaces her own earlier one, and no one else's."""
    answers = member.corpus.answers.filter(name=sentence.name)
    hers = answers.filter(translator=member.user)
    token = token or new_token()
    if repeated := hers.filter(token=token, verdict=verdict).first():
        return repeated
    earlier = hers.filter(stands=True).first()
    hers.filter(stands=True).update(stands=False)
    words = list(dict.fromkeys(filter(None, (" ".join(text.split()) for text in texts))))
    is_empty = verdict == Answer.Verdict.TRANSLATED and not words
    answer = member.corpus.answers.create(
        translator=member.user,
        sentence=sentence,
        name=sentence.name,
        verdict=Answer.Verdict.SKIPPED if is_empty else verdict,
        texts=words,
        comment=comment,
        token=token,
    )
    _carry_over(member, answer, earlier, list(answers.filter(stands=True).order_by("pk")))
    _detect_if_due(member)
    return answer


@in_turn()
def unskip(member: Membership) -> None:
    for skip in own_answers(member).filter(verdict=Answer.Verdict.SKIPPED):
        record(member, skip.sentence, Answer.Verdict.WITHDRAWN, skip.texts, comment=skip.comment)


def own_answers(member: Membership) -> QuerySet[Answer]:
    """Those that stand, the latest first."""
    hers = member.corpus.answers.filter(translator=member.user, stands=True)
    return hers.exclude(verdict=Answer.Verdict.WITHDRAWN).order_by("-pk")


def _carry_over(
    member: Membership, answer: Answer, earlier: Answer | None, standing: Sequence[Answer]
) -> None:
    """A sentence that a newer file has removed or reworded keeps the answer, but gets no text."""
    shown = answer.sentence
    corpus = member.corpus
    asked = {"source": shown.source, "context": shown.context, "features": shown.features}
    named = ({"name": shown.name}, {"name__startswith": shown.name + ALTERNATIVE})
    rows = corpus.look_up(pk__in=[s.pk for each in named for s in corpus.look_up(**each, **asked)])
    present = storage.load(rows)[1]
    if not (first := next((each for each in present if each.id == shown.name), None)):
        return
    others = {text for each in standing if each != answer for text in each.translations}
    retracted = set(earlier.translations if earlier else ()) - others
    kept = [s.target for s in present if s.target and s.target not in retracted]
    texts = list(dict.fromkeys([*kept, *answer.translations]))
    if not set(kept) - set(answer.translations):
        texts = answer.translations

    extra = dict(first.extra)
    is_refused = not texts and any(each.verdict == Answer.Verdict.UNSAYABLE for each in standing)
    if is_refused or texts or (earlier and earlier.verdict == Answer.Verdict.UNSAYABLE):
        extra[UNSAYABLE] = "yes" if is_refused else ""
    if answer.comment or (earlier and earlier.comment):
        extra[_NOTE] = "; ".join(each.comment for each in standing if each.comment)
    cells = tuple((h, cell) for h, cell in extra.items() if cell or h not in (UNSAYABLE, _NOTE))
    wanted = [
        replace(
            first,
            id=f"{first.id}{ALTERNATIVE}{n + 1}" if n else first.id,
            target=text,
            extra=cells,
        )
        for n, text in enumerate(texts or [""])
    ]
    summary = f"{answer.verdict.capitalize()} {first.id}"
    editing.rewrite(member, rows, wanted, summary)


def _detect_if_due(member: Membership) -> None:
    corpus = member.corpus
    last = runs.latest(corpus)
    if last and last.job.is_unfinished:
        return
    news = corpus.version - (last.corpus_version if last else 0)
    is_complete = news and not corpus.sentences.filter(target="").exists()
    if is_complete or news >= max(_BATCH, _BATCH_SHARE * (last.translated if last else 0)):
        runs.start(corpus, member.user, is_automatic=True)
