"""The choices that go into reading a corpus file, and what comes out."""

from dataclasses import dataclass, field
from enum import StrEnum

from featreview._engine.sentences import Sentence
from featreview._engine.specification import Specification
from featreview._formats.problems import Problem


class Column(StrEnum):
    """What a column of a table is taken for."""

    ID = "id"
    SOURCE = "source"
    TARGET = "target"
    CONTEXT = "context"
    LEXICAL_CLUSTER = "lexical_cluster"
    FEATURES = "features"
    #: One feature, named by the column's header.
    FEATURE = "feature"
    #: Kept with the sentence, but not used.
    EXTRA = "extra"


@dataclass(frozen=True)
class Choices:
    """The user's corrections to the reader's guesses. What is left empty is guessed."""

    encoding: str = ""
    separator: str = ""
    sheet: str = ""
    #: By position in `Layout.headers`.
    columns: dict[int, Column] = field(default_factory=dict)
    #: Replace Arabic-script look-alike letters by the commoner one of each pair.
    unify_letters: bool = False


@dataclass(frozen=True)
class Layout:
    """How the file was understood. What does not apply to its format is empty."""

    #: For people to read: "CSV", "Excel workbook".
    format: str = ""
    encoding: str = ""
    encoding_is_guess: bool = False
    separator: str = ""
    sheets: tuple[str, ...] = ()
    sheet: str = ""
    headers: tuple[str, ...] = ()
    columns: tuple[Column, ...] = ()
    has_look_alikes: bool = False
    clusters_are_inferred: bool = False


@dataclass(frozen=True)
class Reading:
    """A corpus as read. With errors, `sentences` holds only the sound rows, for a preview."""

    sentences: tuple[Sentence, ...] = ()
    #: The one that was given, or else one inferred from the sentences.
    specification: Specification = field(default_factory=Specification)
    layout: Layout = field(default_factory=Layout)
    problems: tuple[Problem, ...] = ()
    minimal_pairs: int = 0

    @property
    def errors(self) -> list[Problem]:
        return [problem for problem in self.problems if not problem.is_warning]
