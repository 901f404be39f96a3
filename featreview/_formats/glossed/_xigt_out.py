"""Enriched examples as Xigt, with the tiers that ODIN's enrichment uses."""

from collections.abc import Iterable

from lxml import etree

from featreview._formats.xml_text import NOT_XML
from featreview._syntax.linked import Linked
from featreview._syntax.trees import Tree

_Item = tuple[str, dict[str, str]]


def write_xigt(trees: Iterable[Tree]) -> bytes:
    corpus = etree.Element("xigt-corpus")
    for number, tree in enumerate(trees, 1):
        igt = etree.SubElement(corpus, "igt", id=f"igt{number}")
        metadata = etree.SubElement(igt, "metadata")
        for name in ("sent_id", "language", "judgement", "note", "flag", "status"):
            if value := tree.comment(name):
                etree.SubElement(metadata, "meta", type=name).text = NOT_XML.sub(" ", value)
        _add_tiers(igt, Linked.of(tree))
    return etree.tostring(corpus, encoding="utf-8", xml_declaration=True, pretty_print=True)


def _add_tiers(igt: etree._Element, linked: Linked) -> None:
    source = linked.source
    _tier(igt, "phrases", "p", [(" ".join(token.form for token in source.tokens), {})])
    _add_tree(igt, source, "w", "p")
    numbered = enumerate((token.misc.get("Gloss") for token in source.tokens), 1)
    glosses = [(gloss, {"alignment": f"w{n}"}) for n, gloss in numbered if gloss]
    _tier(igt, "glosses", "g", glosses, alignment="w")
    english = source.comment("text_en") or " ".join(t.form for t in linked.english.tokens)
    if english:
        _tier(igt, "translations", "t", [(english, {"alignment": "p1"})], alignment="p")
    _add_tree(igt, linked.english, "tw", "t")
    links = [("", {"source": f"tw{t}", "target": f"w{s}"}) for s, t in sorted(linked.links)]
    _tier(igt, "bilingual-alignments", "a", links, source="tw", target="w")


def _add_tree(igt: etree._Element, tree: Tree, name: str, sentence: str) -> None:
    tokens = {f"{name}{number}": token for number, token in enumerate(tree.tokens, 1)}
    words = [(token.form, {"alignment": f"{sentence}1"}) for token in tokens.values()]
    _tier(igt, "words", name, words, alignment=sentence)
    tags = [(token.upos, {"alignment": word}) for word, token in tokens.items() if token.upos]
    _tier(igt, "pos", f"{name}-pos", tags, alignment=name)
    edges = [
        (token.deprel, {"dep": word} | ({"head": f"{name}{token.head}"} if token.head else {}))
        for word, token in tokens.items()
    ]
    _tier(igt, "dependencies", f"{name}-ds", edges, dep=name, head=name)


def _tier(igt: etree._Element, kind: str, name: str, items: list[_Item], **refers: str) -> None:
    if items:
        tier = etree.SubElement(igt, "tier", {"type": kind, "id": name, **refers})
        for number, (text, attributes) in enumerate(items, 1):
            item = etree.SubElement(tier, "item", {"id": f"{name}{number}", **attributes})
            item.text = NOT_XML.sub(" ", text) or None
