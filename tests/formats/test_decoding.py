import pytest

from featreview._formats.decoding import ENCODINGS, decode
from tests.formats.samples import CLEAN, TABLE, errors, meaning, read, typed, warnings


@pytest.mark.parametrize(
    ("encoding", "text"),
    [
        ("cp1252", "niño"),
        ("cp1252", "Les élèves sont là. Ça va ?"),
        ("cp1252", "Não, as crianças estão aqui."),
        ("cp1252", "Die Mädchen grüßen. “Ja”"),
        ("cp1250", "Chłopiec zjadł jabłko. Dziewczęta śpią."),
        ("cp1250", "Děti četly příběh."),
        ("cp1254", "Çocuklar ışığı gördü."),
        ("cp1254", "Kız açıklamış."),
        ("cp1252", "Þú ert með bókina á íslensku."),
        ("cp1252", "Mò rí ìwé, à bá kpè ô."),
        ("cp1252", "Il va à Paris."),
        ("cp1258", "Tôi đo\u0323c sách vê\u0300 ngươ\u0300i."),
        ("cp1257", "Mergaitė skaitė knygą. Vyrų namas."),
        ("cp1251", "Девочка читает книгу."),
        ("koi8-r", "Девочка читает книгу."),
        ("cp866", "Девочка читает книгу."),
        ("cp1253", "Το κορίτσι διαβάζει ένα βιβλίο."),
        ("cp1255", "הילדה קוראת ספר"),
        ("cp1256", "البنت تقرأ الكتاب"),
        ("cp874", "เด็กผู้หญิงอ่านหนังสือ"),
        ("cp932", "女の子が本を読みます。"),
        ("gb18030", "这个女孩在看一本书。"),
        ("cp950", "這個女孩在看一本書。"),
        ("cp949", "소녀가 책을 읽는다."),
    ],
)
def test_the_code_page_of_one_short_sentence_is_guessed(encoding, text):
    row = f"target\tfeatures\n{text}\t((tense pres))\n"
    decoded = decode(row.encode(encoding))
    assert (decoded.text, decoded.is_guess) == (row, True)


def test_a_guess_is_shown_as_one_and_a_choice_is_not():
    data = typed(TABLE).encode("cp1252")
    assert read(data).layout.encoding_is_guess
    assert "Western European (Windows-1252) is a guess" in warnings(read(data))
    chosen = read(data, encoding="cp1250")
    assert chosen.sentences[2].target == "Sí, el nińo corrió."
    assert chosen.problems == ()


def test_every_encoding_on_offer_can_be_chosen():
    for encoding in ENCODINGS:
        assert decode("plain".encode(encoding), encoding) == ("plain", encoding, False, ())


def test_one_line_in_another_encoding_is_named_and_garbles_no_other():
    data = typed(TABLE).encode().replace("Tú".encode(), "Tú".encode("cp1252"))
    assert errors(read(data)).startswith("line 3: The byte 0xfa is not Unicode (UTF-8).")
    assert meaning(read(data.replace(b"\xfa", "ú".encode()))) == CLEAN


@pytest.mark.parametrize("name", ["klingon", "zlib", "unicode_escape", "utf\0"])
def test_only_character_sets_can_be_chosen(name):
    assert "is not known" in errors(read(typed(TABLE), encoding=name))
