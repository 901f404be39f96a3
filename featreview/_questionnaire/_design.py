"""Reading a design file, with all that is wrong with it."""

from dataclasses import dataclass

from featreview._engine.specification import Specification
from featreview._formats.files import check_size
from featreview._formats.problems import Report
from featreview._questionnaire._document import Entry, open_document
from featreview._questionnaire._frames import Frame, Grammar, Item, fill_frames
from featreview._questionnaire._rules import Names
from featreview._questionnaire._vocabulary import (
    WORD,
    Cluster,
    read_choices,
    read_clusters,
    read_features,
    read_specification,
    read_words,
)

MAX_DESIGN_BYTES = 250_000
_MAX_SENTENCES = 20_000
#: In one phrase, in [context] and in [usual]: each may be tried for every role of every sentence.
_MAX_LINES = 200


@dataclass(frozen=True)
class Design:
    specification: Specification
    #: Every sentence that the frames give, frame by frame.
    items: tuple[Item, ...]


def read_design(data: bytes) -> Design:
    """Raises `BadInput` with every problem and its place."""
    check_size(data, MAX_DESIGN_BYTES)
    report = Report()
    document = open_document(data, report)
    document.expect(
        "features", "words", "clusters", "frames", optional=("roles", "usual", "phrases", "context")
    )
    specification = read_specification(document)
    words = read_words(document, specification)
    lists = {e.key: read_clusters(e, words, specification) for e in document["clusters"].entries()}
    forms = {WORD, *(form for word in words.values() for form in word.forms)}
    phrases = list(document["phrases"].named(forms))
    names = Names(specification, _places(document, specification), forms, [e.key for e in phrases])
    grammar = _grammar(document, phrases, names)
    frames = [_frame(entry, lists, names) for entry in document["frames"].entries()]
    if sum(frame.size for frame in frames) > _MAX_SENTENCES:
        report.error(f"The frames give more sentences than the limit of {_MAX_SENTENCES:,}.")
    items = [] if report.has_errors else fill_frames(frames, grammar)
    report.stop_at_errors()
    return Design(specification, tuple(items))


def _places(document: Entry, specification: Specification) -> set[str]:
    paths = [path for e in document["clusters"].entries() for path in e["places"].text().split()]
    return {path.rpartition(".")[2] for path in paths} | {r.name for r in specification.roles}


def _grammar(document: Entry, phrases: list[Entry], names: Names) -> Grammar:
    for table in (document["usual"], document["context"], *phrases):
        if len(table.entries()) > _MAX_LINES:
            table.error(f"There are more lines than the limit of {_MAX_LINES}.")
    return Grammar(
        frozenset(role.name for role in names.specification.roles),
        [
            (names.conditions(entry), read_features(entry, names.specification))
            for entry in document["usual"].entries()
        ],
        {entry.key: names.lines(entry) for entry in phrases},
        names.lines(document["context"]),
    )


def _frame(entry: Entry, lists: dict[str, list[Cluster]], names: Names) -> Frame:
    entry.expect("clusters", "vary", optional=("english",))
    if (name := entry["clusters"].text()) and name not in lists:
        entry["clusters"].unknown("list of clusters", name, lists)
    vary = [read_choices(v, entry["vary"], names.specification) for v in entry["vary"].texts()]
    english = names.template(entry["english"].text() or "{sentence}", entry["english"])
    return Frame(entry, lists.get(name, []), vary, english)
