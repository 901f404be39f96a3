"""The options of a detection, which have the same names in Python and on the command line."""

from collections.abc import Callable, Mapping
from numbers import Integral, Real
from typing import Any

from featreview._engine.settings import Method, Settings
from featreview._engine.text import LetterCase
from featreview._formats.reading import Choices
from featreview._library.results import InputError

#: None stands for an option that was left out.
Options = Mapping[str, Any]
#: Gives an option's name as its user types it.
Naming = Callable[[str], str]

_CLASSIC_ONLY = ("theta", "theta_prime", "wildcards")
_CHOICES = {"method": [*map(str, Method)], "letter_case": [*map(str, LetterCase)]}
_NUMBERS = {"theta": float, "theta_prime": float, "wildcards": int, "seed": int}
_TAB = ("tab", "\\t")


def settings_of(options: Options, named: Naming, warn: Callable[[str], None]) -> Settings:
    given = {
        name: _checked(name, options[name], named)
        for name in (*_CHOICES, *_NUMBERS)
        if options[name] is not None
    }
    if given.keys() & _CLASSIC_ONLY and given.setdefault("method", "classic") != "classic":
        warn("{}, {} and {} bear on classic only.".format(*map(named, _CLASSIC_ONLY)))
    try:
        return Settings(**given)
    except ValueError as error:
        name, _, cause = str(error).partition(" ")
        raise InputError(f"{named(name)} {cause}.") from None


def choices_of(options: Options, named: Naming) -> Choices:
    texts = {name: options[name] for name in ("encoding", "separator", "sheet")}
    for name, text in texts.items():
        if not isinstance(text, str | None):
            raise InputError(f"{named(name)} must be text, not {text!r}.")
    encoding, separator, sheet = (text or "" for text in texts.values())
    separator = "\t" if separator in _TAB else separator
    return Choices(encoding, separator, sheet, unify_letters=bool(options["unify_letters"]))


def _checked(name: str, value: Any, named: Naming) -> Any:
    if name in _CHOICES:
        if value in _CHOICES[name]:
            return value
        wanted = f"one of {', '.join(_CHOICES[name])}"
    else:
        kind, wanted = (Integral, "a whole number") if _NUMBERS[name] is int else (Real, "a number")
        if isinstance(value, kind):
            return _NUMBERS[name](value)
    raise InputError(f"{named(name)} must be {wanted}, not {value!r}.")
