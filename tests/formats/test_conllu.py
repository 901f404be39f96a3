import gzip

import pytest

from featreview._formats.conllu import read_conllu, write_conllu
from featreview._formats.problems import BadInput

TEXT = """\
# sent_id = 1
1-2 del _ _ _ _ _ _ _ _
1 de de ADP _ _ 3 case 3:case _
2 el el DET _ Definite=Def|PronType=Art 3 det 2.1:det Gloss=of&#124;the
2.1 x _ _ _ _ _ _ 3:dep _
3 mar _ _ _ _ 0 root 0:root SpaceAfter=No

""".replace(" ", "\t").replace("#\tsent_id\t=\t", "# sent_id = ")


@pytest.mark.parametrize(
    "data",
    [TEXT.encode(), gzip.compress(TEXT.encode()), TEXT.replace("\n", "\r\n").encode("utf-16")],
)
def test_a_sentence_is_read_and_written_back_as_it_was(data):
    [tree] = read_conllu(data)
    assert [(token.form, token.head) for token in tree.tokens] == [("de", 3), ("el", 3), ("mar", 0)]
    assert tree.tokens[1].misc == {"Gloss": "of|the"}
    assert list(write_conllu([tree])) == [TEXT]


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("\t3\tcase", "\t9\tcase", "line 3: The head is 9, but the sentence has 3 words."),
        ("\t3\tcase", "\tx\tcase", "line 3: The head “x” is not"),
        ("\t0\troot", "\t1\troot", "line 3: This word's chain of heads leads back"),
        ("\tADP", "", "line 3: CoNLL-U has 10 columns"),
        ("3\tmar", "4\tmar", "line 6: Word 3 should come here"),
        ("2.1:det", "2.2:det", "line 4: The enhanced head 2.2"),
    ],
)
def test_a_fault_is_named_with_its_line(old, new, message):
    with pytest.raises(BadInput) as raised:
        list(read_conllu(TEXT.replace(old, new).encode()))
    assert str(raised.value).startswith(message)


def test_a_gzip_file_that_was_cut_short_is_refused():
    with pytest.raises(BadInput, match="cut short"):
        read_conllu(gzip.compress(TEXT.encode())[:-9])
