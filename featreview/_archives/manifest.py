"""What an archive says of itself. Every later featreview must go on reading this."""

import json
from dataclasses import asdict, dataclass
from datetime import datetime
from typing import Any, TypeVar

from featreview._archives.copying.versions import Migration, Unusable, newer, refuse_newer
from featreview._database.fields import LARGEST_KEY

#: Of the container. A change to the tables needs no new one: the migrations tell of that.
FORMAT = 1
_T = TypeVar("_T")


def damaged(cause: str) -> Unusable:
    return Unusable(f"This archive is damaged: {cause}. Download or copy it again.")


@dataclass(frozen=True)
class Person:
    key: int
    name: str
    role: str


@dataclass(frozen=True)
class Manifest:
    #: The version that wrote it.
    featreview: str
    made_at: datetime
    name: str
    people: list[Person]
    #: One of the people's keys.
    exported_by: int | None
    migrations: list[Migration]
    #: How many rows each has, by its model's label.
    tables: dict[str, int]

    def as_json(self) -> str:
        stored = {"format": FORMAT, **asdict(self), "made_at": self.made_at.isoformat()}
        return json.dumps(stored, ensure_ascii=False, indent=1)

    @classmethod
    def parse(cls, text: str | bytes) -> "Manifest":
        try:
            stored = json.loads(text)
            if _a(int, stored["format"]) > FORMAT:
                raise newer("This archive")
            manifest = cls(
                _a(str, stored["featreview"]),
                datetime.fromisoformat(stored["made_at"]),
                _a(str, stored["name"]),
                [
                    Person(_a(int, each["key"]), _a(str, each["name"]), _a(str, each["role"]))
                    for each in stored["people"]
                ],
                stored["exported_by"] and _a(int, stored["exported_by"]),
                [(_a(str, app), _a(str, name)) for app, name in stored["migrations"]],
                {label: _a(int, count) for label, count in stored["tables"].items()},
            )
            manifest.as_json().encode()  # Half a surrogate pair is JSON, but no text.
        except (ValueError, LookupError, TypeError, AttributeError, RecursionError):
            raise damaged("its manifest cannot be read") from None
        refuse_newer(set(manifest.migrations), "This archive")
        return manifest

    def namesake(self, account: str) -> Person | None:
        """Whoever exported it, if she had this name there. No one else is taken for an account."""
        alike = (person for person in self.people if person.name.casefold() == account.casefold())
        return next((person for person in alike if person.key == self.exported_by), None)


def _a(kind: type[_T], value: Any) -> _T:
    if type(value) is not kind or (isinstance(value, int) and not 0 <= value <= LARGEST_KEY):
        raise TypeError
    return value
