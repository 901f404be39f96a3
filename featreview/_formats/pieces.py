"""A file that is written piece by piece, so that none of it need be held for long."""

from collections.abc import Iterable, Iterator

#: In characters.
_PIECE = 2**16


def encoded(texts: Iterable[str]) -> Iterator[bytes]:
    """In UTF-8, in pieces that are each worth a write."""
    waiting, size = [], 0
    for text in texts:
        waiting.append(text)
        size += len(text)
        if size >= _PIECE:
            yield "".join(waiting).encode()
            waiting, size = [], 0
    if waiting:
        yield "".join(waiting).encode()
