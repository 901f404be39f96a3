"""From a file, or from a judged corpus, through a preview to a collection."""

from dataclasses import asdict
from pathlib import PurePath
from typing import Any

from django.conf import settings
from django.db.models import QuerySet

from featreview._accounts.models import User
from featreview._corpora.access import Refused
from featreview._corpora.models import Corpus, Kind, Membership, Role
from featreview._database.transactions import in_turn
from featreview._engine.glossing import GlossedSentence
from featreview._formats import glossed
from featreview._formats.conllu import write_conllu
from featreview._formats.problems import BadInput, Problem
from featreview._jobs import queue
from featreview._reports import glossed_text
from featreview._syntax.english.parser import installed_models
from featreview._syntax.examples import Example
from featreview._syntax.trees import Token, Tree
from featreview._treebanks.models import Collection, GlossedUpload

PREVIEW, PROJECT = "preview-glossed", "project"
_SHOWN = 5


@in_turn()
def receive(
    user: User, name: str, data: bytes, english_trees: bytes = b"", alignments: bytes = b""
) -> GlossedUpload:
    files = {"data": data, "english_trees": english_trees, "alignments": alignments}
    return GlossedUpload.objects.create(owner=user, name=name, job=queue.start(PREVIEW), **files)


def receive_corpus(member: Membership) -> GlossedUpload:
    """The corpus as its judged lexicon glosses it."""
    corpus = member.corpus
    trees = [_unparsed(each, corpus.language) for each in glossed_text.glossed(corpus)]
    if not trees:
        raise Refused("This corpus has no translations yet.")
    return receive(member.user, f"{corpus}, glossed.conllu", "".join(write_conllu(trees)).encode())


def unfinished(user: User) -> QuerySet[GlossedUpload]:
    waiting = GlossedUpload.objects.filter(owner=user, collection=None)
    return waiting.defer("data", "english_trees", "alignments").order_by("pk")


@in_turn()
def read_again(upload: GlossedUpload, choices: dict[str, str]) -> None:
    queue.cancel(upload.job)
    upload.choices, upload.job = choices, queue.start(PREVIEW)
    upload.save(update_fields=["choices", "job"])


def read(upload: GlossedUpload) -> glossed.GlossedText:
    chosen = upload.choices
    roles = glossed.Roles(*(chosen.get(role, "") for role in glossed.Roles._fields))
    choices = glossed.Choices(chosen.get("format", ""), chosen.get("encoding", ""), roles)
    return glossed.read_glossed(bytes(upload.data), choices)


def with_companions(upload: GlossedUpload, examples: list[Example]) -> list[Example]:
    for title, data, add in (
        ("English trees", upload.english_trees, glossed.with_english_trees),
        ("Links", upload.alignments, glossed.with_links),
    ):
        try:
            examples = add(examples, bytes(data)) if data else examples
        except BadInput as error:
            places = ((p.cause, f"{title}, {p.place}".strip(", ")) for p in error.problems)
            raise BadInput(Problem(*each) for each in places) from None
    return examples


def preview(upload: GlossedUpload) -> dict[str, Any]:
    found: dict[str, Any] = {}
    try:
        text = read(upload)
        flagged = [example for example in text.examples if example.flag and not example.tree]
        shown = text.examples[:_SHOWN] + [e for e in flagged[:2] if e not in text.examples[:_SHOWN]]
        found = {
            "choices": {"format": text.choices.format, "encoding": text.choices.encoding}
            | text.choices.roles._asdict(),
            "samples": list(text.samples.items()),
            "warnings": [asdict(warning) for warning in text.warnings],
            "count": len(text.examples),
            "flagged": len(flagged),
            "shown": [_shown(example) for example in shown],
            "has_trees": any(example.tree for example in text.examples),
        }
        examples = with_companions(upload, text.examples)
        return found | {"needs_parser": any(e.translation and not e.english for e in examples)}
    except BadInput as error:
        return found | {"errors": [asdict(problem) for problem in error.problems]}


def parser_models() -> dict[str, str]:
    """What a page may choose from: whatever is named is loaded, so no name is taken as typed."""
    folders = sorted(settings.DATA_FOLDER.glob("models/*/config.cfg"))
    named = {name: name for name in installed_models()}
    return named | {f"models/{path.parent.name}": path.parent.name for path in folders}


def suggested_name(upload: GlossedUpload) -> str:
    return PurePath(upload.name.removesuffix(".gz").replace("/", " ")).stem[:100] or "Examples"


@in_turn()
def confirm(upload: GlossedUpload, name: str, language: str = "", **options: Any) -> Collection:
    """`options` are the collection's method, model, convention and keeps_trees."""
    if done := Collection.objects.filter(upload=upload).first():
        return done
    if not upload.job.is_done or "errors" in upload.preview:
        raise Refused("This file cannot be imported as it is read now.")
    corpus = Corpus.objects.create(name=name, language=language, kind=Kind.TREEBANK)
    owner = Membership.objects.create(corpus=corpus, user=upload.owner, role=Role.OWNER)
    owner.log(f"Imported {upload}")
    job = queue.start(PROJECT)
    return Collection.objects.create(corpus=corpus, upload=upload, job=job, **options)


@in_turn()
def project_again(owner: Membership, collection: Collection, **options: str) -> None:
    queue.cancel(collection.job)
    Collection.objects.filter(pk=collection.pk).update(job=queue.start(PROJECT), **options)
    owner.log(f"Projected again, by the {options['method']} method")


def _shown(example: Example) -> dict[str, Any]:
    pairs = list(zip(example.words, example.word_glosses, strict=True))
    flag = "" if example.tree else example.flag
    said = {name: getattr(example, name) for name in ("name", "judgement", "translation", "note")}
    return said | {"words": pairs, "flag": flag}


def _unparsed(glossed: GlossedSentence, language: str) -> Tree:
    tokens = []
    for word in glossed.words:
        bare = word._replace(before="", after="")
        tokens += [Token(mark) for mark in word.before]
        tokens.append(Token(bare.segmented, misc={"Gloss": word.gloss}))
        tokens += [Token(mark) for mark in word.after]
    about = {
        "sent_id": glossed.sentence.id,
        "language": language,
        "text_en": glossed.sentence.source,
    }
    return Tree(tokens, [f"{name} = {value}" for name, value in about.items() if value])
