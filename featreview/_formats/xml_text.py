"""XML that a user wrote or will get. Workbooks, which may be huge, are streamed in `sheets`."""

import re

from lxml import etree

from featreview._formats.lines import line_after, with_line_feeds
from featreview._formats.problems import refusal
from featreview._formats.spelling import one_line

#: What XML 1.0 cannot hold, even as a character reference.
NOT_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]")
_DECLARED_ENCODING = re.compile(rb"""\s*<\?xml[^>]*encoding\s*=\s*["']([\w.-]+)""")
_DECLARATION = re.compile(r"\A(\s*)<\?xml\s[^>]*\?>")


def declared_encoding(data: bytes) -> str:
    """Only a hint: editors save in their own encoding, and leave the declaration as it was."""
    declared = _DECLARED_ENCODING.match(data)
    return declared[1].decode("ascii") if declared else ""


def parse_xml(text: str) -> etree._Element:
    """Without comments. Entities are refused, and nothing that the text points to is opened."""
    if (entity := text.find("<!ENTITY")) >= 0:
        cause = "XML entities are not read. Write their text out in full."
        raise refusal(cause, line_after(text[:entity]))
    parser = etree.XMLParser(resolve_entities=False, no_network=True, remove_comments=True)
    try:
        root = etree.fromstring(_DECLARATION.sub(r"\1", with_line_feeds(text)).encode(), parser)
    except etree.XMLSyntaxError as error:
        cause = re.sub(r",? (use XML_PARSE_HUGE.*|line \d+, column \d+)", "", str(error.msg))
        place = f"line {error.lineno}"
        raise refusal(f"This is not well-formed XML: {one_line(cause)}.", place) from None
    for reference in root.iter(etree.Entity):
        cause = f"The XML entity {reference.text} is not read."
        raise refusal(cause, f"line {reference.sourceline}")
    return root
