"""What is wrong with a file: each problem with its place and cause."""

import re
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass

from featreview._formats.limits import MAX_ERRORS, MAX_PROBLEMS

#: Up to so many errors have a line each.
_FEW_ERRORS = 5
#: So many further places of one error are all named. Of more, and of a warning's, only a few are.
_ERROR_PLACES = 9
_FEW_PLACES = 3
_UNPRINTABLE = re.compile(r"[\x00-\x1f\x7f-\x9f\ud800-\udfff]")


@dataclass(frozen=True, slots=True)
class Problem:
    cause: str
    #: As the user's own editor would show it: "row 12", "line 3". Empty for the whole file.
    place: str = ""
    #: A warning lets the file through; anything else stops it.
    is_warning: bool = False

    def __str__(self) -> str:
        return f"{self.place}: {self.cause}" if self.place else self.cause


#: Is told each warning of a reader that has no report to return.
Warn = Callable[[Problem], None]


def ignore(warning: Problem) -> None:
    """The `Warn` of a caller with no one to tell."""


class BadInput(ValueError):
    """A file that cannot be used, with every problem found in it."""

    def __init__(self, problems: Iterable[Problem]) -> None:
        self.problems = tuple(problems)
        super().__init__("\n".join(map(str, self.problems)))


def refusal(cause: str, place: str = "") -> BadInput:
    return BadInput([Problem(cause, place)])


class Report:
    """Collects a file's problems while it is read."""

    def __init__(self) -> None:
        self._errors: dict[str, list[str]] = {}
        self._warnings: dict[str, list[str]] = {}
        self._error_count = 0

    @property
    def has_errors(self) -> bool:
        return bool(self._errors)

    def error(self, cause: str, place: str = "") -> None:
        """Raises `BadInput` once there are so many errors that reading on is a waste of time."""
        self._errors.setdefault(cause, []).append(place)
        self._error_count += 1
        if self._error_count == MAX_ERRORS:
            stopped = Problem(f"Reading stopped after {MAX_ERRORS:,} errors.")
            raise BadInput([stopped, *self.problems()])

    def warn(self, cause: str, place: str = "") -> None:
        self._warnings.setdefault(cause, []).append(place)

    def stop_at_errors(self) -> None:
        if self.has_errors:
            raise BadInput(self.problems())

    def problems(self) -> tuple[Problem, ...]:
        """Errors in the order of the file, then warnings. A long list has each cause once."""
        errors = list(_gathered(self._errors, _ERROR_PLACES, is_warning=False))
        if self._error_count <= _FEW_ERRORS:
            each = ((c, p) for c, places in self._errors.items() for p in dict.fromkeys(places))
            errors = [Problem(cause, place) for cause, place in each]
        errors.sort(key=_position)
        warnings = list(_gathered(self._warnings, _FEW_PLACES, is_warning=True))
        return (*_capped(errors, "errors"), *_capped(warnings, "warnings"))


def quoted(text: str) -> str:
    """A user's text for a message: on one line, short, and with control characters spelt out."""
    text = " ".join(text[:200].split())
    short = text if len(text) <= 50 else text[:49] + "…"
    return "“" + _UNPRINTABLE.sub(lambda found: ascii(found[0])[1:-1], short) + "”"


def listed(texts: Iterable[str], most: int = 8) -> str:
    every = list(texts)
    rest = f" and {len(every) - most:,} more" if len(every) > most else ""
    return ", ".join(map(quoted, every[:most])) + rest


def _position(problem: Problem) -> int:
    number = re.search(r"[0-9]+", problem.place)
    return int(number[0]) if number else 0


def _gathered(causes: dict[str, list[str]], most: int, *, is_warning: bool) -> Iterator[Problem]:
    for cause, every_place in causes.items():
        first, *others = dict.fromkeys(every_place)
        named = others if len(others) <= most else others[:_FEW_PLACES]
        rest = f" and {len(others) - len(named):,} more" if named != others else ""
        also = f" Also {', '.join(named)}{rest}." if others else ""
        yield Problem(cause + also, first, is_warning)


def _capped(problems: list[Problem], noun: str) -> list[Problem]:
    if len(problems) <= MAX_PROBLEMS:
        return problems
    cause = f"More {noun}, not listed here: {len(problems) - MAX_PROBLEMS:,}."
    return [*problems[:MAX_PROBLEMS], Problem(cause, is_warning=problems[0].is_warning)]
