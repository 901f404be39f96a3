"""The lexicon in LIFT 0.13, the version that FieldWorks Language Explorer (FLEx) imports."""

import json
import uuid
from collections.abc import Sequence

from lxml import etree

from featreview import __version__
from featreview._engine.affixes import Affix
from featreview._engine.lexicon import Entry, Sense
from featreview._engine.results import Kind
from featreview._formats.exports._common import Metadata, language_tag, one_line, sense_notes

_ENGLISH = "en"
_MORPH_TYPES = {
    ("", "-"): "prefix",
    ("-", ""): "suffix",
    ("", "="): "proclitic",
    ("=", ""): "enclitic",
}


def write_lift(entries: Sequence[Entry], metadata: Metadata) -> bytes:
    lift = etree.Element("lift", version="0.13", producer=f"featreview {__version__}")
    about = "; ".join(filter(None, (metadata.corpus, metadata.language, metadata.signature)))
    _add_form(etree.SubElement(etree.SubElement(lift, "header"), "description"), _ENGLISH, about)
    for entry in entries:
        if entry.is_morph:
            _add_entry(lift, entry, metadata)
    return etree.tostring(lift, encoding="UTF-8", xml_declaration=True, pretty_print=True)


def _add_entry(lift: etree._Element, entry: Entry, metadata: Metadata) -> None:
    language = language_tag(metadata)
    # The same entry keeps its identifier from one download to the next.
    name = json.dumps(["featreview", metadata.corpus, entry.kind, entry.form])
    guid = uuid.uuid5(uuid.NAMESPACE_URL, name)
    element = etree.SubElement(lift, "entry", id=str(guid), guid=str(guid))
    for place, (letters, morph_type) in enumerate(_shapes(entry)):
        holder = etree.SubElement(element, "variant" if place else "lexical-unit")
        _add_form(holder, language, letters)
        etree.SubElement(holder if place else element, "trait", name="morph-type", value=morph_type)
    for sense in entry.senses:
        sense_id = uuid.uuid5(guid, json.dumps([sense.features, sense.conditions]))
        _add_sense(etree.SubElement(element, "sense", id=str(sense_id)), sense, language)


def _shapes(entry: Entry) -> list[tuple[str, str]]:
    """The letters and morph type of each form. Beside -lar, -lar- is that suffix once more."""
    if entry.kind is not Kind.AFFIX:
        return [(form, "stem") for form in entry.forms]
    affixes = [Affix.of(form) for form in entry.forms]
    types = [_MORPH_TYPES.get((affix.before, affix.after), "") for affix in affixes]
    # A form between two boundaries is seldom a true infix, but FLEx writes only an infix that way.
    inner = next(filter(None, types), "infix" if affixes[0].before else "stem")
    shapes = ((affix.letters, own or inner) for affix, own in zip(affixes, types, strict=True))
    return list(dict.fromkeys(shapes))


def _add_sense(element: etree._Element, sense: Sense, language: str) -> None:
    _add_form(element, _ENGLISH, sense.gloss, tag="gloss")
    _add_form(etree.SubElement(element, "definition"), _ENGLISH, sense.description)
    notes = " ".join(f"{name}: {note}." for name, note in sense_notes(sense).items() if note)
    _add_form(etree.SubElement(element, "note"), _ENGLISH, notes)
    if sense.illustration:
        example = etree.SubElement(element, "example")
        _add_form(example, language, sense.illustration.target)
        if sense.illustration.source:
            translation = etree.SubElement(example, "translation", type="Free translation")
            _add_form(translation, _ENGLISH, sense.illustration.source)


def _add_form(parent: etree._Element, language: str, text: str, tag: str = "form") -> None:
    etree.SubElement(etree.SubElement(parent, tag, lang=language), "text").text = one_line(text)
