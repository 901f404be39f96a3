"""PostgreSQL can store neither NUL nor half of a surrogate pair, so no reader may pass one on."""

import pytest

from featreview._formats.conllu import read_conllu
from featreview._formats.corpus import read_corpus
from featreview._formats.decoding import decode
from featreview._formats.glossed import read_glossed
from featreview._formats.problems import BadInput
from featreview._formats.specification import read_specification
from featreview._questionnaire import BUILT_IN, read_design
from tests.formats.samples import (
    CLEAN,
    HEADER,
    TABLE,
    changed,
    meaning,
    read,
    typed,
    warnings,
    xlsx,
)

CONLLU = "# text_en = I sing.\n1\tcanto\tcantar\tVERB\t_\t_\t0\troot\t_\tGloss=sing\n"
SPEC = '<a><feature name="tense" label="time"><value name="past"/></feature></a>'


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16"])
def test_nul_is_left_out_of_a_corpus_and_its_line_is_named(encoding):
    reading = read((typed(TABLE).replace("ing", "i\0ng") + "\0" * 99).encode(encoding))
    assert meaning(reading) == CLEAN
    assert warnings(reading).startswith("line 2: Invisible NUL characters were left out.")


def test_nul_is_left_out_of_cells_that_were_no_text_file():
    assert meaning(read(xlsx(changed(2, "target", "Yo _x0000_canto. _x0000_")))) == CLEAN
    rows = changed(2, "target", "Yo \0canto. \0")[1:]
    assert meaning(read_corpus([dict(zip(HEADER, row, strict=True)) for row in rows])) == CLEAN


def test_nul_is_left_out_of_trees_glosses_and_specifications():
    damaged = CONLLU.replace("cant", "ca\0nt").replace("sing", "si\0ng").encode()
    heard = []
    assert list(read_conllu(damaged, warn=heard.append)) == list(read_conllu(CONLLU.encode()))
    assert [warning.place for warning in heard] == ["line 1"]
    glossed = read_glossed(damaged)
    assert (glossed.examples, glossed.warnings) == (
        read_glossed(CONLLU.encode()).examples,
        (*heard,),
    )
    assert read_specification(SPEC.replace("me", "m\0e").encode()).features[0].label == "time"


@pytest.mark.parametrize("escape", ["&#0;", "&#xD800;"])
def test_xml_cannot_bring_either_in_by_an_escape(escape):
    with pytest.raises(BadInput, match="line 1: This is not well-formed"):
        read_specification(SPEC.replace("time", escape).encode())
    with pytest.raises(BadInput, match="line 1: This is not well-formed"):
        read_glossed(f'<xigt-corpus><igt id="{escape}"/></xigt-corpus>'.encode())


@pytest.mark.parametrize("escape", [rb"\u0000", rb"\U00000000", rb"\uD800"])
def test_a_design_cannot_bring_either_in_by_an_escape(escape):
    with pytest.raises(BadInput, match=r"line \d+"):
        read_design(BUILT_IN.replace(b'"singular"', b'"%s"' % escape))


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16-le", "utf-32-be"])
def test_half_a_surrogate_pair_is_refused_in_any_encoding(encoding):
    with pytest.raises(BadInput, match="line 2: The byte"):
        decode("\ufeffa\nb\ud800c".encode(encoding, "surrogatepass"), encoding)


def test_a_workbooks_escape_for_half_a_pair_stays_as_typed():
    assert read(xlsx(changed(2, "target", "a_xD800_"))).sentences[0].target == "a_xD800_"
