"""The advice. Sentences are named by their index in the list that was given."""

from dataclasses import dataclass
from enum import StrEnum
from typing import NamedTuple

from featreview._engine.structures import Assignment


class Reason(StrEnum):
    #: It differs in one value from a translation that may be wrong.
    SUSPECT = "suspect"
    #: The value is in no translated minimal pair yet.
    UNCONTRASTED = "uncontrasted"
    #: The value was translated like another, but too seldom, or not always.
    DOUBTFUL_MERGER = "doubtful-merger"
    #: The value changes the translation, but its form is not yet clear.
    WEAK_PAIRING = "weak-pairing"
    #: The value may behave otherwise beside these roles or values, as the past with an object.
    NEW_SETTING = "new-setting"
    #: No open question needs it. It only adds evidence.
    FURTHER = "further"


class Request(NamedTuple):
    sentence: int
    reason: Reason
    #: The value in question. A pair's other sentence lacks it. None for SUSPECT and FURTHER.
    about: Assignment | None = None


class State(StrEnum):
    OPEN = "open"
    #: It is told from the other values, and its form is known, or that it has none.
    DISTINCT = "distinct"
    #: It is translated like some other values, but not like all.
    MERGED = "merged"
    #: All values of the feature are translated alike in this context.
    UNEXPRESSED = "unexpressed"
    #: Its sentences were set aside, while their minimal pairs were translated.
    UNSAYABLE = "unsayable"


@dataclass(frozen=True, slots=True)
class Standing:
    """How far one value is understood. Any state but OPEN is settled."""

    context: str
    feature: str
    value: str
    state: State


@dataclass(frozen=True, slots=True)
class Guidance:
    #: The untranslated sentences, the most useful first, less those needless or set aside.
    queue: tuple[Request, ...] = ()
    #: Those that only ask for a distinction which the language has shown it does not make.
    needless: tuple[int, ...] = ()
    #: Every value that some sentence has and another could have but lacks.
    standings: tuple[Standing, ...] = ()

    @property
    def remaining(self) -> int:
        """How many sentences the questions now open need. Answers may open further ones."""
        return sum(request.reason is not Reason.FURTHER for request in self.queue)

    @property
    def open_features(self) -> tuple[str, ...]:
        return tuple(sorted({s.feature for s in self.standings if s.state is State.OPEN}))
