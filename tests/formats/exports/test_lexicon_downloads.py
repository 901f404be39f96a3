import io
import json
import zipfile
from dataclasses import replace

import openpyxl
import pycldf
import pytest
from lxml import etree

from featreview._engine.lexicon import Accepted, Illustration, gather_lexicon
from featreview._engine.results import Condition, Kind
from featreview._engine.specification import Specification
from featreview._formats.exports import LEXICON_FORMATS, Metadata

AWKWARD = '=1+1 <b a="&">, #\\\x00\x0b\n\ufffeلڑکی'
PRINTABLE = '=1+1 <b a="&">, #\\\ufffd \ufffdلڑکی'
METADATA = Metadata("Nouns", "Turkish", "tr", "featreview:1")
HOUSES = Illustration("Evler büyük.", ((2, 5),), "The houses are big.")
ENTRIES = gather_lexicon(
    [
        Accepted("act", "num", ("dl", "pl"), "-ler", Kind.AFFIX, (), False, ("A", "B"), HOUSES),
        Accepted("act", "num", ("dl", "pl"), "-lar", Kind.AFFIX),
        Accepted("act", "num", ("dl", "pl"), "-lar-", Kind.AFFIX),
        Accepted("", "case", ("erg",), "نے", Kind.WORD, (Condition("", "ten", ("past",)),), True),
        Accepted("", "mood", ("question",), "the verb comes first", Kind.ORDER),
    ],
    Specification(),
)
AWKWARD_ENTRIES = gather_lexicon(
    [Accepted("", "f", ('"v',), AWKWARD, Kind.WORD, (), False, (AWKWARD,), Illustration(AWKWARD))],
    Specification(),
)
CASES = {
    "usual": (ENTRIES, METADATA),
    "awkward": (AWKWARD_ENTRIES, Metadata(AWKWARD, AWKWARD, AWKWARD, AWKWARD)),
    "empty": ([], Metadata("")),
}
# The elements of LIFT 0.13's schema that we write: required attributes, optional ones, children
# that may come once, and children that may repeat.
LIFT = {
    "lift": ("version", "producer", "header", "entry"),
    "header": ("", "", "description", ""),
    "entry": ("", "id guid", "lexical-unit", "trait variant sense"),
    "variant": ("", "", "", "form trait"),
    "sense": ("", "id", "definition", "gloss note example"),
    "example": ("", "", "", "form translation"),
    "translation": ("", "type", "", "form"),
    "trait": ("name value", "", "", ""),
    "text": ("", "", "", ""),
    **dict.fromkeys(["form", "gloss"], ("lang", "", "text", "")),
    **dict.fromkeys(["description", "lexical-unit", "definition", "note"], ("", "", "", "form")),
}


def write(key, case="usual"):
    return LEXICON_FORMATS[key].write(*CASES[case])


def sheet(case):
    return openpyxl.load_workbook(io.BytesIO(write("xlsx", case)))["lexicon"]


def cldf(case, folder):
    zipfile.ZipFile(io.BytesIO(write("cldf", case))).extractall(folder)
    return pycldf.Dataset.from_metadata(folder / "Dictionary-metadata.json")


def test_the_workbook_has_a_row_for_each_sense():
    headers, *rows = sheet("usual").values
    assert dict(zip(headers, rows[0], strict=True)) == {
        "form": "-ler",
        "allomorphs": "-lar -lar-",
        "kind": "affix",
        "gloss": "DU/PL",
        "meaning": "act (num: dl or pl)",
        "features": "act.num=dl|pl",
        "condition": None,
        "verdict": "Correct",
        "judges": "A; B",
        "example": "Evler büyük.",
        "translation": "The houses are big.",
    }
    assert (rows[1][0], rows[1][6], rows[1][7]) == ("نے", "ten=past", "Ambiguous")
    assert rows[2][2] == "order"


def test_no_cell_of_the_workbook_is_a_formula():
    cells = [cell for row in sheet("awkward") for cell in row if cell.value]
    assert {cell.data_type for cell in cells} == {"s"}
    assert sum(cell.value.startswith("=1+1") for cell in cells) == 3


def test_json_is_exact():
    assert json.loads(write("json", "awkward"))["entries"][0]["form"] == AWKWARD
    document = json.loads(write("json"))
    (sense,) = document["entries"][0]["senses"]
    assert document["signature"] == "featreview:1"
    assert sense["features"] == [{"context": "act", "feature": "num", "values": ["dl", "pl"]}]
    assert sense["example"]["spans"] == [[2, 5]]


@pytest.mark.parametrize("case", CASES)
def test_cldf_passes_pycldfs_validation(case, tmp_path):
    assert cldf(case, tmp_path).validate()


def test_pycldf_finds_the_entries_with_their_senses_and_examples(tmp_path):
    dataset = cldf("usual", tmp_path)
    assert [entry.cldf.headword for entry in dataset.objects("EntryTable")] == ["-ler", "نے"]
    sense = dataset.objects("SenseTable")[0]
    assert sense.entry.language.cldf.name == "Turkish"
    assert sense.related("exampleReference").cldf.primaryText == "Evler büyük."


def test_awkward_text_stays_text_in_cldf_and_lift(tmp_path):
    assert cldf("awkward", tmp_path).objects("EntryTable")[0].cldf.headword == PRINTABLE
    form = etree.fromstring(write("lift", "awkward")).find("entry/lexical-unit/form")
    assert (form.get("lang"), form.findtext("text")) == ("qaa", PRINTABLE)


@pytest.mark.parametrize("case", CASES)
def test_lift_keeps_to_the_schemas_constraints(case):
    lift = etree.fromstring(write("lift", case))
    assert (lift.tag, lift.get("version"), lift[0].tag) == ("lift", "0.13", "header")
    for element in lift.iter():
        required, optional, once, repeated = (set(names.split()) for names in LIFT[element.tag])
        assert required <= set(element.attrib) <= required | optional
        assert {child.tag for child in element} <= once | repeated
        assert all(len(element.findall(tag)) <= 1 for tag in once)
        assert element.get("lang") is None or len(element) == 1
        languages = element.xpath("form/@lang")
        assert len(languages) == len(set(languages))
    assert len(set(lift.xpath("//@id"))) == len(lift.xpath("//@id"))


def test_lift_gives_an_affix_as_its_letters_and_morph_type():
    entry = etree.fromstring(write("lift")).find("entry")
    assert entry.xpath("(lexical-unit|variant)/form[@lang='tr']/text/text()") == ["ler", "lar"]
    assert entry.xpath(".//trait[@name='morph-type']/@value") == ["suffix", "suffix"]
    assert entry.findtext("sense/gloss/text") == "DU/PL"
    assert entry.findtext("sense/example/translation/form/text") == "The houses are big."


def test_a_lift_entry_keeps_its_identifier_as_the_lexicon_grows():
    def last_guid(entries, metadata):
        return etree.fromstring(LEXICON_FORMATS["lift"].write(entries, metadata))[-1].get("guid")

    assert last_guid(ENTRIES, METADATA) == last_guid(ENTRIES[1:], replace(METADATA, signature=""))
    assert last_guid(ENTRIES, METADATA) != last_guid(ENTRIES, replace(METADATA, corpus="Verbs"))


def test_avenue_entries_carry_their_constraints():
    text = write("avenue").decode()
    assert (
        'AFFIX::AFFIX |: ["-lar"] -> ["DU/PL"]\n(\n  (X1::Y1)\n  ((x0 act num) = (*OR* dl pl))\n)\n'
    ) in text
    assert "  ((x0 case) = erg)\n  ((x0 ten) =c past)\n" in text
    assert "verb comes first" not in text


def test_awkward_text_stays_within_avenues_quotes_and_comments():
    lines = write("avenue", "awkward").decode().splitlines()
    assert [line for line in lines if line and not line.startswith(";")] == [
        'WORD::WORD |: ["=1+1 <b a=\\"&\\">, #\\\\\ufffd \ufffdلڑکی"] -> ["\\"V"]',
        "(",
        "  (X1::Y1)",
        '  ((x0 f) = "\\"v")',
        ")",
    ]
