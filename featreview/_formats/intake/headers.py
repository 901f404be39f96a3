"""What a header says about its column, and which row holds the headers."""

import re
import unicodedata
from functools import lru_cache
from typing import NamedTuple

from featreview._engine.specification import Specification
from featreview._engine.structures import split_dotted
from featreview._formats.reading import Column
from featreview._formats.sheets.grid import Row
from featreview._formats.spelling import as_name, name_key, visible
from featreview._formats.unimorph import looks_like_tags

#: Before a header, keeps its column from being used whatever it is called.
EXTRA_PREFIX = "extra:"
#: How far down the header is looked for, in rows that hold something.
HEAD = 50

# For each column its own name, its usual names, and names that count only for want of those.
_NAMES = {
    Column.ID: (
        "id",
        "sentence id, sent id, sentid, item id, example id, identifier, sentence number, "
        "sentence no, item number, item no",
        "no, nr, n°, nº, #, №, ref, row, index",
    ),
    Column.SOURCE: (
        "source, source language, source sentence",
        "source text, src, srcsent, prompt, stimulus, ingles, anglais, englisch, inggris, "
        "английский, elicitation sentence",
        "free translation, meaning, translated text, en",
    ),
    Column.TARGET: (
        "target, target language, target sentence",
        "target text, target form, tgt, tgtsent, translation, translations, translated sentence, "
        "vernacular, traduccion, traduction, traducao, ubersetzung, terjemahan, перевод",
        "form, word, word form, wordform, inflected form, surface form, transcription, "
        "orthography, response, primary text, object language",
    ),
    Column.CONTEXT: (
        "context",
        "contexts, instruction, instructions, situation, contexto, contexte, kontext, контекст",
        "scenario, hint",
    ),
    Column.LEXICAL_CLUSTER: (
        "lexical cluster",
        "lexical clusters, cluster, clusters, cluster id, lex cluster, lexical set",
        "lemma, lexeme, paradigm, lema, lemme, лемма",
    ),
    Column.FEATURES: (
        "features, feature structure",
        "feature structures, fs, f structure, feats, feature bundle, rasgos, merkmale",
        "tags, msd, structure, feature",
    ),
}


def _set(words: str) -> frozenset[str]:
    return frozenset(words.split())


_BESIDE_ENGLISH = _set("translation sentence sentences free text source language prompt")
_NOT_THE_TRANSLATION = _set("back literal free word morpheme alternative old of by")
_GLOSSES = _set("gloss glosses glossing")
_ABOUT_THE_ROW = _GLOSSES | _set(
    "note notes comment comments remark remarks speaker speakers consultant informant translator "
    "author elicitor date time timestamp session page audio recording file filename checked "
    "verified status done ipa phonetic phonemic morphemes segmentation analysis reference dialect "
    "village location language aligned alignment url reviewer reviewed confidence todo notas "
    "comentarios email unnamed"
)
_NOMINAL_CATEGORIES = _set("person number gender case definiteness animacy clusivity class")
_CATEGORIES = _NOMINAL_CATEGORIES | _set(
    "tense aspect mood modality polarity negation voice evidentiality politeness honorific "
    "transitivity possession deixis tam"
)
_ROLES = _set(
    "subject subj object obj agent patient actor act undergoer und possessor recipient a s o p"
)
_LEXEMES = _set("verb noun root stem infinitive headword citationform verbroot verbstem")
# As their own speakers, who elicit in them, would head a column.
_CONTACT_LANGUAGES = _set("espanol castellano francais portugues deutsch русскии indonesia")
_DOTTED = re.compile(r"[^\s.]+(?: ?\. ?[^\s.]+)+|(?:np|c)-\S+", re.IGNORECASE)


class Claim(NamedTuple):
    """A header's claim to a column. The lower rank wins."""

    column: Column
    rank: int


WEAK = 2


def _words(header: str) -> list[str]:
    # A byte-order mark, as a spreadsheet shows it that opened the file in a code page.
    header = header[:200].removeprefix("ï»¿")
    letters = unicodedata.normalize("NFKD", name_key(visible(header)))
    return re.findall(r"[^\W_]+|#", "".join(c for c in letters if not unicodedata.combining(c)))


_CLAIMS = {
    "".join(_words(name)): Claim(column, rank)
    for column, ranks in _NAMES.items()
    for rank, names in enumerate(ranks)
    for name in names.split(",")
}


@lru_cache(maxsize=1024)
def claim(header: str) -> Claim | None:
    words = _words(header)
    if header.lower().startswith(EXTRA_PREFIX):
        return None
    if known := _CLAIMS.get("".join(words)):
        return known
    # Beside "English", a column called "Source" says where an example is from.
    if set(words) - _BESIDE_ENGLISH in ({"english"}, {"eng"}):
        return Claim(Column.SOURCE, -1)
    if known := _CLAIMS.get("".join(_words(re.split(r"[(\[:]", header)[0]))):
        return known._replace(rank=max(known.rank, 1))
    is_plain = len(words) <= 4 and not set(words) & (_NOT_THE_TRANSLATION | _ABOUT_THE_ROW)
    if is_plain and {"translation", "target"} & set(words) and "." not in header:
        return Claim(Column.TARGET, WEAK)
    return None


def is_about_the_row(header: str) -> bool:
    """Notes, glosses, speakers, dates: neither a feature nor the translation."""
    words = set(_words(header))
    is_back_translation = "translation" in words and bool(words & _NOT_THE_TRANSLATION)
    is_marked = header.lower().startswith(EXTRA_PREFIX)
    return is_marked or is_back_translation or bool(words & _ABOUT_THE_ROW)


def is_in_specification(header: str, specification: Specification | None) -> bool:
    if not specification:
        return False
    key = name_key(as_name(split_dotted(header).feature))
    return any(name_key(feature.name) == key for feature in specification.features)


def is_dotted(header: str) -> bool:
    """Spelt as only a feature is: ``act.np-num``, ``c-ten``."""
    is_marked = header.lower().startswith(EXTRA_PREFIX)
    return not is_marked and len(header) < 1000 and bool(_DOTTED.fullmatch(header))


def is_category(header: str) -> bool:
    """Names a grammatical category: "Tense", "subject person"."""
    words = _words(header)
    return 0 < len(words) <= 3 and bool(_CATEGORIES & set(words))


def is_nominal_category(header: str) -> bool:
    return bool(_NOMINAL_CATEGORIES.intersection(_words(header)))


def is_role(header: str) -> bool:
    words = _words(header)
    return 0 < len(words) <= 2 and words[-1] in _ROLES


def is_lexeme(header: str) -> bool:
    """ "Verb", "Root": one content word, which is never a feature and may not be the only one."""
    return "".join(_words(header)) in _LEXEMES


def is_gloss(header: str) -> bool:
    return "".join(_words(header)) in _GLOSSES


def is_contact_language(header: str) -> bool:
    return bool(_CONTACT_LANGUAGES.intersection(_words(header)))


def find_header(rows: list[Row]) -> tuple[int, int]:
    """The index of the row that is most like a header, and its score: 0 if none is."""
    scores = [_header_score(row.cells) for row in rows[:HEAD]]
    best = max(scores, default=0)
    return (scores.index(best), best) if best else (0, 0)


def _header_score(cells: list[str]) -> int:
    filled = [visible(cell[:200]) for cell in cells if cell]
    # A tab inside a cell says that the row was split at the wrong separator.
    if len(filled) < 2 or any(_is_structure(cell) or "\t" in cell for cell in filled):
        return 0
    columns = {known.column for known in map(claim, filled) if known}
    features = {cell for cell in filled if is_dotted(cell) or is_category(cell)}
    return 3 * len(columns) + min(len(features), 2)


def _is_structure(cell: str) -> bool:
    return cell.startswith(("((", "()")) or (";" in cell and looks_like_tags(cell))
