"""Translating a typed sentence, within a share of the server's time."""

import io
import threading
import time
from datetime import datetime
from functools import lru_cache
from zipfile import ZipFile

from featreview._corpora.access import Refused
from featreview._formats.grammar import read_grammar
from featreview._formats.problems import BadInput
from featreview._grammars._spelling import typed_words
from featreview._grammars.models import StoredGrammar
from featreview._syntax.grammar.decoder import Decoder, TooLong
from featreview._syntax.grammar.translations import Translation

#: Words, or with a lexicon stems and affixes.
MAX_PIECES = 40
#: In seconds. A second sentence waits no longer, so that sentences cannot tie up the threads.
_PATIENCE = 0.2
_LONGEST_REST = 2.0


class Busy(Refused):
    """Another sentence is being translated."""


class _Turn:
    """One sentence at a time, and between two a rest as long as the first one took."""

    def __init__(self) -> None:
        self._lock, self._started, self._rested = threading.Lock(), 0.0, 0.0

    def __enter__(self) -> None:
        if not self._lock.acquire(timeout=_PATIENCE):
            raise Busy("Another sentence is being translated. Try again in a moment.")
        time.sleep(max(self._rested - time.monotonic(), 0))
        self._started = time.monotonic()

    def __exit__(self, *error: object) -> None:
        now = time.monotonic()
        self._rested = now + min(now - self._started, _LONGEST_REST)
        self._lock.release()


_turn = _Turn()


def translate(stored: StoredGrammar, text: str) -> Translation:
    """Raises `Refused`, or `Busy`."""
    try:
        with _turn:
            decoder = _decoder(stored.pk, stored.job.created_at)
            return decoder.translate(typed_words(text, decoder.grammar))
    except (TooLong, BadInput) as error:
        raise Refused(str(error)) from None
    except StoredGrammar.DoesNotExist:
        raise Busy("The grammar has just been replaced. Try again.") from None


@lru_cache(maxsize=2)
def _decoder(key: int, made_at: datetime) -> Decoder:
    """The time tells apart grammars that have had the same key, as after a restore."""
    data = StoredGrammar.objects.values_list("archive", flat=True).get(pk=key)
    with ZipFile(io.BytesIO(data)) as archive:
        return Decoder(read_grammar(archive.read), most_pieces=MAX_PIECES)
