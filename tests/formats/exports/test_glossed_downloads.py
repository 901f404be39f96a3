import re

from hypothesis import given
from hypothesis import strategies as st

from featreview._engine.glossing import gloss_sentences
from featreview._engine.lexicon import Accepted, gather_lexicon
from featreview._engine.results import Kind
from featreview._engine.sentences import Sentence
from featreview._engine.specification import Specification
from featreview._engine.structures import Assignment, FeatureStructure
from featreview._engine.text import Orthography
from featreview._formats.exports import GLOSSED_FORMATS, Metadata

PLURAL = FeatureStructure.of([Assignment("", "num", "pl")])
ENTRIES = gather_lexicon(
    [
        Accepted("", "num", ("pl",), "-ler", Kind.AFFIX),
        Accepted("", "num", ("pl",), "们", Kind.WORD),
    ],
    Specification(),
)
TEXT = st.text() | st.text("ab |\\{}%$&#^_~[]\n\r\x85\u2028-=")


def write(key, target, source="", cluster="house", name="s1"):
    sentence = Sentence(name, target, PLURAL, cluster, source)
    glossed = gloss_sentences([sentence], ENTRIES, Orthography())
    return b"".join(GLOSSED_FORMATS[key].write(glossed, Metadata(name))).decode()


def test_three_lines_have_each_gloss_under_its_word():
    assert write("text", "Evler 们 ev\u0331 们!", "Houses!", "c1").splitlines() == [
        "Ev-ler  们  ev\u0331   们!",
        "***-PL  PL  ***  PL",
        "‘Houses!’",
        "",
    ]


def test_without_english_the_third_line_gives_cluster_and_features():
    assert write("text", "evler") == "ev-ler\nhouse-PL\n‘house (num=pl)’\n\n"


def test_gb4e_sets_the_tags_in_small_capitals():
    assert write("gb4e", "Evler.", "Houses.").splitlines()[-6:] == [
        r"\begin{exe}",
        r"\ex % s1",
        r"\gll {Ev-ler.}\\",
        r"house-\textsc{pl}\\",
        r"\glt `Houses.'",
        r"\end{exe}",
    ]


def test_latex_specials_stay_text():
    assert write("gb4e", "a", r"\x{5}% $a_b^c & #~ --").splitlines()[-2] == (
        r"\glt `\textbackslash{}x\{5\}\% \$a\_b\textasciicircum{}c \& \#\textasciitilde{} -{}-'"
    )


def test_each_word_and_mark_has_its_factor():
    assert write("moses", "¿Evler, a|b 们?") == "¿|_ Evler|PL ,|_ a&#124;b|_ 们|PL ?|_\n"


@given(TEXT, TEXT)
def test_no_text_breaks_the_three_lines(target, source):
    words, glosses, _, blank = write("text", f"a {target}", source).splitlines()
    assert (len(words.split()), blank) == (len(glosses.split()), "")


@given(TEXT)
def test_no_text_adds_a_factor_or_a_line(target):
    (line,) = write("moses", f"a {target}").splitlines()
    assert all(re.fullmatch(r"[^|\s]+\|[^|\s]+", token) for token in line.split(" "))


@given(TEXT, TEXT)
def test_no_text_becomes_latex(target, other):
    lines = write("gb4e", f"a {target}", other, other, other).splitlines()
    code = "".join(re.sub(r"^(\\ex )?% .*", "", line) for line in lines)
    ours = r"\\(?:begin|end|gll|glt|text[a-z]+|mbox|symbol|\\|[#$%&_{}])"
    assert set(re.sub(ours, "", code)).isdisjoint("\\#$%&_^~")
