"""The English parsers of the computer that runs a job, which need not be the one that serves."""

import socket
import sys
from collections.abc import Iterator, Sequence
from importlib.util import find_spec
from typing import Any

from django.conf import settings

from featreview._jobs.attempts import JobFailed
from featreview._syntax.english.conventions import Convention
from featreview._syntax.english.parser import HOW_TO_INSTALL, NoParser, installed_models
from featreview._syntax.enrichment import parsed
from featreview._syntax.examples import Example

_FOLDER = "models"


def available() -> dict[str, str]:
    """What a page may choose from: whatever is named is loaded, so no name is taken as typed."""
    if not find_spec("spacy"):
        return {}
    folders = sorted(settings.DATA_FOLDER.glob(f"{_FOLDER}/*/config.cfg"))
    named = {name: name for name in installed_models()}
    return named | {f"{_FOLDER}/{path.parent.name}": path.parent.name for path in folders}


def how_to_install() -> dict[str, Any]:
    """With this very Python: a bare `pip` would install into another."""
    python = f'"{sys.executable}"' if " " in sys.executable else sys.executable
    return {
        "computer": socket.gethostname(),
        "commands": [f"{python} -m {c.removeprefix('python -m ')}" for c in HOW_TO_INSTALL],
        "folder": str(settings.DATA_FOLDER / _FOLDER),
    }


def parse(examples: Sequence[Example], model: str, convention: str) -> Iterator[Example]:
    if model and model not in available():
        raise JobFailed(
            f"The parser “{model}” is not on {socket.gethostname()}, the computer that took this "
            "import. Install it on every computer that runs a worker, or choose another."
        )
    place = str(settings.DATA_FOLDER / model) if model.startswith(f"{_FOLDER}/") else model
    try:
        yield from parsed(examples, place, Convention(convention))
    except NoParser as error:
        raise JobFailed(str(error)) from None
