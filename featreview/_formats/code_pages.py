"""Guessing the code page of text that is not Unicode.

General detectors weigh the whole file, and a corpus is mostly English and feature names. Here only
the words with a high byte count: each code page scores by how well they spell some one language.
"""

import re
import unicodedata
from collections import Counter
from collections.abc import Callable, Iterator
from functools import partial
from itertools import islice, pairwise

# The letters beyond ASCII of the languages that each page was made for.
_WESTERN = ("áéíóúüñ", "àâçéèêëîïôùûœ", "äöüß", "áàâãçéêíóôõú", "àèéìòù", "åäöé", "æøåé")
_WESTERN_TOO = ("àçèéíïòóúü", "äöõüšž", "çë", "áäèéëïóöü", "âêîôûáéï")
# Turkish misread is Icelandic, and tone marks fit anything: these lose to a language that fits.
_ICELANDIC = "áéíóúýþðæö"
_TONE_MARKS = "áàâãäåéèêëíìîïóòôõöúùûüñçæøšž"
_LAST_RESORTS = {_ICELANDIC: 0.97, _TONE_MARKS: 0.93}
_CENTRAL = ("ąćęłńóśźż", "áčďéěíňóřšťúůýž", "áäčďéíĺľňóôŕšťúýž", "áéíóöőúüű", "čćđšž", "ăâîşţ")
_LATIN = {
    "cp1252": (*_WESTERN, *_WESTERN_TOO, *_LAST_RESORTS),
    "cp1254": ("çğıöşüâİ", "çêîşû"),
    "cp1250": _CENTRAL,
    "cp1257": ("ąčęėįšųūž", "āčēģīķļņšūž"),
    "iso8859-2": _CENTRAL,
    "mac-roman": _WESTERN,
    "cp850": _WESTERN,
    "cp1258": ("àáâăèéêíóôơùúưđ\u0300\u0301\u0303\u0309\u0323",),
}
# Other alphabets: the commonest letters, then the rest.
_CYRILLIC = ("оеаинтсрвлкмдпуі", "яыьгзбчйхжшюцщэфъёїєґўјљњћђџѓќѕ")
_ALPHABETS = {
    "cp1251": _CYRILLIC,
    "cp1256": ("اليمونرتبةعدهک", "سفكقأحجشطصىخإضزثذغظءئؤآپچژگٹڈڑںھہےًٌٍَُِّْ"),
    "cp1255": ("יוהאלמתרבשנ", "םעדכחקפסןגטצזךףץְֱֲֳִֵֶַָֹֻּׁׂ"),
    "cp1253": ("αοιετνηςρσκπμυάέίό", "λωγδχθφβξζψήύώϊϋΐ"),
    "cp874": ("านรอกเงมยลวดทสตะัี่้ิ", "ปบคหแพขจไชใโถผซธณญษศภฟฉฐฝฮฤฎฏฑฒฆฬำึืุู็๊๋์ๆ"),
    "koi8-r": _CYRILLIC,
    "cp866": _CYRILLIC,
}
# Two-byte pages: the codes of the everyday characters, and what one of them is worth. Korean's
# codes lie within those of Chinese, so text that stays inside them is Korean.
_IDEOGRAPHIC = {
    "cp932": (((0x8140, 0x8396), (0x889F, 0x9872)), 0.95),
    "cp949": (((0xA1A1, 0xA1FE), (0xB0A1, 0xC8FE)), 0.95),
    "gb18030": (((0xA1A1, 0xA1FE), (0xA3A1, 0xA3FE), (0xB0A1, 0xD7F9)), 0.9),
    "cp950": (((0xA140, 0xA17E), (0xA440, 0xC67E)), 0.88),
}

_ANYWHERE = "’–—…\u00a0´·،؛؟"
_AT_AN_EDGE = "“”„‘«»‹›¿¡°€£§•©®™№"
# A letter that only ends words, inside one.
_MISPLACED_FINAL = re.compile(r"[ךםןףץςةى][^\W\d]")
# Turkish alone has such words: ışığı.
_RUN_OF_ACCENTS = re.compile(r"[^\x00-\x7f\Wı]{4}|^[^\x00-\x7f\Wı]{3}$")
_LOOSE_TONE = re.compile("(?<![aeiouyâăêôơư])[\u0300-\u0323]", re.IGNORECASE)
# What Windows makes of the Mac's ñ and ó.
_ODD_DASH = re.compile(r"[a-z]–[a-z]|[a-z]—$")
_ASCII_LETTER = re.compile("[A-Za-z]")
_WORD = re.compile(rb"[\x40-\xff]{1,200}")
_HIGH_BYTE = re.compile(rb"[\x80-\xff]")
#: What a page loses for each likelier one before it.
_HANDICAP = 0.004


def guess_code_page(data: bytes) -> str:
    """The likeliest code page that decodes the data."""
    words = set(islice(_high_words(data), 1000))
    scorers: dict[str, Callable[[list[str]], float]] = {
        **{page: partial(_latin_score, languages) for page, languages in _LATIN.items()},
        **{page: partial(_alphabet_score, *letters) for page, letters in _ALPHABETS.items()},
        **{page: partial(_ideograph_score, page) for page in _IDEOGRAPHIC},
    }
    scores = {
        page: score([word.decode(page, "replace") for word in words]) - rank * _HANDICAP
        for rank, (page, score) in enumerate(scorers.items())
    }
    # Mac Roman gives every byte a character, so there always is one.
    return next(p for p in sorted(scores, key=lambda p: -scores[p]) if _decodes(data, p))


def _high_words(data: bytes) -> Iterator[bytes]:
    position = 0
    while high := _HIGH_BYTE.search(data, position):
        for word in _WORD.finditer(data, max(position, high.start() - 20)):
            if word.end() > high.start():
                position = word.end()
                yield word[0]
                break


def _decodes(data: bytes, page: str) -> bool:
    try:
        data.decode(page)
    except UnicodeDecodeError:
        return False
    return True


def _latin_score(languages: tuple[str, ...], words: list[str]) -> float:
    letters, marks, total = _tally(
        words, lambda word: _RUN_OF_ACCENTS.search(word) or _LOOSE_TONE.search(word)
    )
    fits = (
        _LAST_RESORTS.get(language, 1)
        * sum(count * (1 if letter in language else 0.4) for letter, count in letters.items())
        for language in languages
    )
    return (max(fits) + marks) / total


def _alphabet_score(common: str, rare: str, words: list[str]) -> float:
    if all(len(word) == 1 for word in words):
        return 0  # A lone à is a letter in any alphabet.
    letters, marks, total = _tally(
        words, lambda word: _ASCII_LETTER.search(word) or _MISPLACED_FINAL.search(word)
    )
    worth = dict.fromkeys(rare, 0.65) | dict.fromkeys(common, 1.1)
    return (sum(count * worth.get(letter, 0) for letter, count in letters.items()) + marks) / total


def _tally(words: list[str], is_odd: Callable[[str], object]) -> tuple[Counter[str], float, int]:
    """Of the characters beyond ASCII: the letters in sound words, the sound marks, and all."""
    letters: Counter[str] = Counter()
    marks, total = 0.0, 0
    for word in words:
        is_sound = not is_odd(word) and not _has_inner_capital(word)
        for index, character in enumerate(word):
            if character.isascii():
                continue
            total += 1
            is_inside = word[index - 1 : index].isalpha() and word[index + 1 : index + 2].isalpha()
            if character in "–—" and _ODD_DASH.search(word):
                marks += 0.8
            elif character in _ANYWHERE or (character in _AT_AN_EDGE and not is_inside):
                marks += 1
            elif is_sound and unicodedata.category(character)[0] in "LM":
                letters[character if character == "İ" else character.lower()] += 1
    return letters, marks, max(total, 1)


def _has_inner_capital(word: str) -> bool:
    capitals = sum(letter.isupper() and not letter.isascii() for letter in word[1:])
    after_a_letter = any(a.isalpha() and b.isupper() for a, b in pairwise(word))
    # A word wholly in capitals is believable with ASCII among them; alone it is KOI8 misread.
    return bool(capitals) and after_a_letter and not (word.isupper() and _ASCII_LETTER.search(word))


def _ideograph_score(page: str, words: list[str]) -> float:
    ranges, worth = _IDEOGRAPHIC[page]
    everyday = total = 0
    for word in words:
        wide = [character for character in word if not character.isascii()]
        total += len(wide)
        # An accent and the letter after it often spell one ideograph, but seldom a run of them.
        if 2 * len(wide) > len(word):
            codes = (int.from_bytes(character.encode(page, "replace")) for character in wide)
            everyday += sum(any(low <= code <= high for low, high in ranges) for code in codes)
    return worth * everyday / max(total, 1)
