"""Translating typed sentences, on one thread of their own, so that no request waits for long.

Not as a job, whose process would load the grammar anew for every sentence.
"""

import io
import threading
import time
from collections.abc import Callable
from concurrent.futures import Future, ThreadPoolExecutor, wait
from contextlib import suppress
from datetime import datetime
from functools import lru_cache
from typing import TypeVar
from zipfile import ZipFile

from featreview._corpora.access import Refused
from featreview._formats.grammar import read_grammar
from featreview._formats.problems import BadInput
from featreview._grammars._spelling import typed_words
from featreview._grammars.models import StoredGrammar
from featreview._grammars.trainings import trainings
from featreview._syntax.grammar.decoder import Decoder, TooLong
from featreview._syntax.grammar.translations import Translation

#: Words, or with a lexicon stems and affixes.
_MAX_PIECES = 40
#: In seconds.
_PATIENCE, _LONGEST_REST = 0.2, 2.0
_T = TypeVar("_T")

_thread = ThreadPoolExecutor(1)
_places_in_line = threading.BoundedSemaphore(4)


class _NotNow(Exception):
    """The line is full, or the grammar has just been replaced."""


def prepare(stored: StoredGrammar) -> None:
    """Begin to load the grammar, while she types."""
    with suppress(_NotNow):
        _decoder(stored, stored.job.created_at)


def translate(stored: StoredGrammar, text: str) -> Translation | None:
    """None if it is not ready yet: ask again. Raises `Refused`."""
    try:
        future = _translation(stored, stored.job.created_at, text)
        return future.result() if wait([future], _PATIENCE).done else None
    except _NotNow:
        return None
    except (TooLong, BadInput) as error:
        raise Refused(str(error)) from None
    except Exception:
        # Such as a lack of memory, which must not be remembered as the answer.
        _decoder.cache_clear()
        _translation.cache_clear()
        raise


@lru_cache(maxsize=32)
def _translation(stored: StoredGrammar, made_at: datetime, text: str) -> Future[Translation]:
    loading = _decoder(stored, made_at)

    def decode() -> Translation:
        decoder, started = loading.result(), time.monotonic()
        translation = decoder.translate(typed_words(text, decoder.grammar))
        # A rest as long as the work leaves half of the time to the pages.
        _thread.submit(time.sleep, min(time.monotonic() - started, _LONGEST_REST))
        return translation

    return _in_line(decode)


@lru_cache(maxsize=2)
def _decoder(stored: StoredGrammar, made_at: datetime) -> Future[Decoder]:
    """The time tells apart grammars that have had the same key, as after a restore."""
    if (data := trainings.file(stored, "archive")) is None:
        raise _NotNow

    def load() -> Decoder:
        with ZipFile(io.BytesIO(data)) as archive:
            return Decoder(read_grammar(archive.read), most_pieces=_MAX_PIECES)

    return _in_line(load)


def _in_line(work: Callable[[], _T]) -> Future[_T]:
    if not _places_in_line.acquire(blocking=False):
        raise _NotNow
    future = _thread.submit(work)
    future.add_done_callback(lambda _: _places_in_line.release())
    return future
