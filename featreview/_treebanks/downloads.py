"""Trees as a file, which is sent as it is written."""

from collections.abc import Iterable, Iterator

from django.http import Http404, StreamingHttpResponse

from featreview._corpora.responses import streamed_attachment
from featreview._formats.glossed import write_xigt
from featreview._treebanks import storage


def trees_file(title: str, texts: Iterable[str], format: str) -> StreamingHttpResponse:
    """`texts` are sentences of CoNLL-U."""
    if format == "conllu":
        return streamed_attachment(
            title, "trees.conllu", lambda: map(str.encode, texts), "text/plain; charset=utf-8"
        )
    if format == "xml":
        return streamed_attachment(title, "xigt.xml", lambda: _xigt(texts), "application/xml")
    raise Http404


def _xigt(texts: Iterable[str]) -> Iterator[bytes]:
    """Each example is written as a document of its own, and cut out of that."""
    yield b"<?xml version='1.0' encoding='utf-8'?>\n<xigt-corpus>\n"
    for number, text in enumerate(texts, 1):
        rest = write_xigt([storage.load_tree(text)]).partition(b'<igt id="igt1">')[2]
        yield b'  <igt id="igt%d">' % number + rest.removesuffix(b"</xigt-corpus>\n")
    yield b"</xigt-corpus>\n"
