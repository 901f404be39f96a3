import pytest

from featreview._formats.conllu import write_conllu
from featreview._formats.glossed import (
    Choices,
    Roles,
    read_glossed,
    with_english_trees,
    with_links,
    write_xigt,
)
from featreview._formats.problems import BadInput
from tests.syntax.glossed import example, refined

FILES = {
    "toolbox": """\\_sh v3.0 400 Text
\\id Story
\\ref 1
\\tx Kız  in-di
\\mb kız  in      -di
\\ge\u00a0girl go down -PST
\\fn Das Mädchen stieg ab.
\\xe The girl
went down.
""",
    "gb4e": r"""\newcommand{\Past}{\textsc{pst}} % \gll not this\\
\ea\label{one} \gll \textbf{K{ı}z}\footnote{A note.} in-di\\
girl {go down}-\Past{}\\ \glt `The girl went down.' \z""",
    "cldf": "ID;Primary_Text;Analyzed_Word;Gloss;Translated_Text\n"
    "1;Kız indi;Kız\\tin-di;girl\\tgo down-PST;‘The girl went down.’",
    "conllu": "# text_en = The girl went down.\n1\tKız\t_\t_\t_\t_\t_\t_\t_\tGloss=girl\n"
    "2\tin-di\t_\t_\t_\t_\t_\t_\t_\tGloss=go down-PST",
    "flextext": """<document><interlinear-text><phrases><phrase><words>
<word><item type="txt">Kız</item><item type="gls" lang="en">girl</item></word>
<word><item type="txt">in-di</item><morphemes><morph><item type="gls" lang="en">go down</item>
</morph><morph><item type="gls" lang="en">PST</item></morph></morphemes></word></words>
<item type="gls" lang="de">Sie stieg ab.</item>
<item type="gls" lang="en">The girl went down.</item>
</phrase></phrases></interlinear-text></document>""",
    "xigt": """<xigt-corpus><igt id="i">
<tier type="phrases" id="p"><item id="p1">Kız in-di</item></tier>
<tier type="words" id="w"><item id="w1" segmentation="p1[0:3]"/>
<item id="w2" segmentation="p1[4:9]"/>
</tier><tier type="glosses" id="g"><item id="g1" alignment="w1">girl</item>
<item id="g2" alignment="w2">go down</item><item id="g3" alignment="w2">PST</item></tier>
<tier type="translations" id="t"><item id="t1">The girl went down.</item></tier>
</igt></xigt-corpus>""",
}


def lines(example):
    return example.words, example.glosses, example.translation


@pytest.mark.parametrize("kind", FILES)
@pytest.mark.parametrize(("encoding", "line_end"), [("utf-8", "\n"), ("utf-16", "\r\n")])
def test_each_format_is_recognised_and_gives_the_same_example(kind, encoding, line_end):
    text = read_glossed(FILES[kind].replace("\n", line_end).encode(encoding))
    assert text.choices.format == kind
    assert [lines(each) for each in text.examples] == [
        (("Kız", "in-di"), ("girl", "go down-PST"), "The girl went down.")
    ]


def test_another_line_can_be_chosen():
    text = read_glossed(FILES["toolbox"].encode(), Choices(roles=Roles(translation="\\fn")))
    assert text.examples[0].translation == "Das Mädchen stieg ab."


@pytest.mark.parametrize(
    ("path", "count", "translation", "gloss"),
    [
        ("formats/toolbox/greedy_boy.txt", 43, "\\fe", "name-N"),
        ("formats/toolbox/river.txt", 41, "\\fe", "NEG"),
        ("formats/toolbox/lezgi.txt", 88, "\\l", "«"),
        ("formats/toolbox/Glossed.sfm", 1, "none", "this"),
        ("formats/flextext/apalai.flextext", 61, "phrase gls (en)", "PROX.INAN"),
        ("formats/gb4e/moloko.tex", 73, "\\glt", "flour"),
        ("formats/cldf/examples.csv", 3907, "Translated_Text", "3PL"),
        ("formats/xigt/kor-ex.xml", 1, "translations", "I-Nom"),
        ("corpora/glossed/tl_trg-ud-test.conllu", 128, "# text_en", "awakened"),
        ("corpora/glossed/yaqui.txt", 67, "last line", "Peo-NOM"),
    ],
)
def test_real_files(shared, path, count, translation, gloss):
    text = read_glossed((shared / path).read_bytes())
    assert (len(text.examples), text.choices.roles.translation) == (count, translation)
    assert text.examples[0].glosses[0] == gloss


def test_what_is_written_can_be_read_again():
    one = example("Kız gel-di", "girl come-PST", "The girl came.")
    tree = refined(one).as_tree()
    xigt = write_xigt([tree])
    for data in (xigt, "".join(write_conllu([tree])).encode()):
        assert lines(read_glossed(data).examples[0]) == lines(one)
    assert b'<item id="w-ds1" dep="w1" head="w2">nsubj</item>' in xigt
    assert b'<item id="a2" source="tw3" target="w2"/>' in xigt


@pytest.mark.parametrize(
    ("data", "message"),
    [
        (b"", "has no examples"),
        (b"PK\x03\x04", "Save the examples as plain text"),
        (b"<xigt-corpus>\n<igt>", "line 2: This is not well-formed XML"),
        (b'<!DOCTYPE x [<!ENTITY a "b">]><xigt-corpus/>', "entities are not read"),
        (FILES["xigt"].replace("p1[0:3]", "w1").encode(), "line 3: The item “w1” refers to itself"),
        (b"ID,Primary_Text,Gloss\n1,a,b,c", "row 2: This row has more cells"),
        (b"a " * 6000, "line 1: A line of this example is longer than"),
    ],
    ids=range(7),
)
def test_a_file_that_cannot_be_read_is_refused_with_its_cause(data, message):
    with pytest.raises(BadInput, match=message):
        read_glossed(data)


@pytest.mark.parametrize(
    ("add", "data", "message"),
    [
        (with_links, b"0-0\n1-1\n", "line 2: There are 2 lines of links, but 1 sentences"),
        (with_links, b"0-0 1-4", "line 1: The link 1-4 is out of range"),
        (with_links, b"0:0", "line 1: “0:0” is not a link"),
        (with_english_trees, b"", "There are 0 trees here, but 1 examples"),
        (with_english_trees, b"1\ta" + b"\t_" * 8, "line 1: A word of this sentence has no head"),
    ],
)
def test_trees_and_links_must_fit_the_examples(add, data, message):
    with pytest.raises(BadInput, match=message):
        add(read_glossed(FILES["cldf"].encode()).examples, data)


@pytest.mark.parametrize("write", [write_xigt, lambda trees: "".join(write_conllu(trees)).encode()])
def test_a_starred_example_is_still_starred_when_its_download_is_read_again(write):
    (one,) = read_glossed(b"*a b\nA B\n'One.' (Lewis 1967)").examples
    (again,) = read_glossed(write([refined(one).as_tree()])).examples
    assert (again.judgement, again.note, again.words) == ("*", "(Lewis 1967)", ("a", "b"))


def test_a_repeated_name_is_not_given_one_that_another_example_has():
    data = b"ID,Primary_Text,Gloss\na,x,X\na,y,Y\na#2,z,Z\na,w,W"
    assert [e.name for e in read_glossed(data).examples] == ["a", "a#2", "a#2#2", "a#3"]


def test_a_file_of_links_that_is_one_line_short_is_refused():
    examples = read_glossed(FILES["cldf"].encode()).examples * 2
    with pytest.raises(BadInput, match="There are 1 lines of links, but 2"):
        with_links(examples, b"0-0\n")


def test_an_entity_that_is_declared_elsewhere_does_not_cut_the_text_short():
    data = b'<!DOCTYPE x SYSTEM "x.dtd">\n<xigt-corpus><igt><item>ni&ntilde;o</item></igt>'
    with pytest.raises(BadInput, match="line 2: The XML entity &ntilde; is not read"):
        read_glossed(data + b"</xigt-corpus>")
