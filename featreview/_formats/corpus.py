"""Reading a corpus, from a file of any format or from memory, with all that is wrong with it."""

from dataclasses import replace

from featreview._engine.garbage import collector_paused
from featreview._engine.minimal_pairs import count_minimal_pairs
from featreview._engine.sentences import Sentence, with_defaults
from featreview._engine.specification import Specification, infer_specification
from featreview._formats.glossed import plain_format
from featreview._formats.intake.columns import assign_columns
from featreview._formats.intake.headers import is_gloss
from featreview._formats.intake.identity import settle_clusters, settle_ids
from featreview._formats.intake.letters import settle_look_alikes
from featreview._formats.intake.names import settle_names
from featreview._formats.intake.opening import Opener
from featreview._formats.intake.records import Records, table_of_records
from featreview._formats.intake.rows import Draft, read_rows
from featreview._formats.intake.slips import warn_of_slips
from featreview._formats.intake.translations import warn_of_doubtful_translations
from featreview._formats.problems import BadInput, Problem, Report
from featreview._formats.reading import Choices, Column, Layout, Reading

IS_GLOSSED = (
    "This looks like glossed text or a treebank. Those are uploaded under Treebanks, or given to "
    "`featreview enrich`."
)
_NO_CHOICES = Choices()
#: With more sentences than this for each minimal pair, the pairs are few.
_SENTENCES_PER_PAIR = 10


@collector_paused()
def read_corpus(
    data: bytes | Records,
    specification: Specification | None = None,
    choices: Choices = _NO_CHOICES,
) -> Reading:
    """Never raises on bad input: the reading's problems say what is wrong, and where."""
    reading = _read(data, specification, choices)
    if reading.sentences or not isinstance(data, bytes) or not (kind := plain_format(data)):
        return reading
    if kind in ("text", "cldf") and _has_features(reading.layout.columns):
        return reading
    if kind != "cldf":
        return replace(reading, problems=(Problem(IS_GLOSSED),))
    if not any(map(is_gloss, reading.layout.headers)):
        return reading
    # A table of examples may also be a corpus in the making, so its own problems stay.
    return replace(reading, problems=(Problem(IS_GLOSSED), *reading.problems))


def _read(data: bytes | Records, specification: Specification | None, choices: Choices) -> Reading:
    report = Report()
    opener = Opener(choices, report)
    layout = None
    try:
        source = opener.open(data) if isinstance(data, bytes) else table_of_records(data)
        columns = assign_columns(source, choices.columns, specification, report)
        layout = replace(source.layout, headers=tuple(source.headers), columns=columns)
        drafts = read_rows(source, columns, report) if _has_features(columns) else []
        return _reading(drafts, specification, layout, choices, report)
    except BadInput as refusal:
        problems = tuple(dict.fromkeys([*refusal.problems, *report.problems()]))
        return Reading((), specification or Specification(), layout or opener.layout, problems)


def _has_features(columns: tuple[Column, ...]) -> bool:
    return Column.FEATURES in columns or Column.FEATURE in columns


def _reading(
    drafts: list[Draft],
    specification: Specification | None,
    layout: Layout,
    choices: Choices,
    report: Report,
) -> Reading:
    settle_ids(drafts, report)
    warn_of_doubtful_translations(drafts, report, is_text=bool(layout.encoding))
    has_look_alikes = settle_look_alikes(drafts, report, unify=choices.unify_letters)
    known, usage = settle_names(drafts, specification, report)
    are_inferred = settle_clusters(drafts, report)
    if not specification:
        warn_of_slips(known, usage, report)
    sentences = tuple(
        Sentence(d.id, d.target, d.structure, d.lexical_cluster, d.source, d.context, d.extra)
        for d in known
        if d.lexical_cluster
    )
    specification = specification or infer_specification(s.structure for s in sentences)
    complete = with_defaults(sentences, specification)
    minimal_pairs = count_minimal_pairs(complete)
    if not report.has_errors:
        _check_usefulness(complete, minimal_pairs, report)
    layout = replace(layout, has_look_alikes=has_look_alikes, clusters_are_inferred=are_inferred)
    return Reading(sentences, specification, layout, report.problems(), minimal_pairs)


def _check_usefulness(sentences: list[Sentence], minimal_pairs: int, report: Report) -> None:
    translated = sum(bool(sentence.target) for sentence in sentences)
    if not sentences:
        report.error("There are no sentences below the header.")
    elif all(sentence.structure == sentences[0].structure for sentence in sentences):
        report.error("All sentences have the same feature structure, so none can be contrasted.")
    elif not translated:
        report.warn("No sentence is translated yet, so there is nothing to compare.")
    elif minimal_pairs * _SENTENCES_PER_PAIR < translated:
        amount = f"few minimal pairs ({minimal_pairs:,})" if minimal_pairs else "no minimal pairs"
        report.warn(
            f"There are {amount}: sentences of one lexical cluster that differ in one feature. "
            "The classic method needs them; morph can do without."
        )
