"""What a word's gloss says: its stems, its grammatical labels, and what follows from them."""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from functools import lru_cache

from featreview._syntax.english import words as english
from featreview._syntax.examples import is_punctuation

# The Leipzig abbreviations and their common variants. Each line: the part of speech of a word that
# is glossed with the label alone, that of a stem which carries it, the feature, the spellings.
_LABELS = """
    AUX   VERB Tense=Past    PST PAST PRET AOR IMPF
    AUX   VERB Tense=Pres    PRS PRES PRESENT NPST NONPAST
    AUX   VERB Tense=Fut     FUT FUTURE
    AUX   VERB Aspect=Perf   PFV PRF PERF PRFV PF COMPL PERFECT PERFECTIVE
    AUX   VERB Aspect=Imp    IPFV IMPFV IMPERF CONT DUR
    AUX   VERB Aspect=Prog   PROG PROGR
    AUX   VERB Aspect=Hab    HAB
    AUX   VERB Voice=Pass    PASS PASSIVE
    AUX   VERB Voice=Cau     CAUS CAUSE
    AUX   VERB Mood=Imp      IMP IMPV IMPER
    AUX   VERB Mood=Sub      SBJV SUBJUNC
    AUX   VERB Mood=Cnd      COND
    AUX   VERB _             AUX COP ASP TNS TAM IRR REAL POT OPT IND INDIC AGR APPL ACT NFUT
    PART  VERB VerbForm=Inf  INF NONFIN VN
    PART  VERB VerbForm=Part PTCP PPL PCP
    PART  VERB _             DECL DEC DCL CVB EVID
    PART  _    Polarity=Neg  NEG NEGATIVE PROH
    PART  _    _             Q QU QUES PRT PTC PTCL PART PCL FOC EMPH AFF TOP
    SCONJ _    _             COMP CMP REL QUOT SUB SUBORD
    CCONJ _    _             CONJ
    ADP   NOUN Case=Nom      NOM
    ADP   NOUN Case=Acc      ACC
    ADP   NOUN Case=Erg      ERG
    ADP   NOUN Case=Abs      ABS
    ADP   NOUN Case=Dat      DAT
    ADP   NOUN Case=Gen      GEN
    ADP   NOUN Case=Loc      LOC INESS
    ADP   NOUN Case=Abl      ABL
    ADP   NOUN Case=All      ALL DIR ALLATIVE
    ADP   NOUN Case=Ins      INS INST INSTR
    ADP   NOUN Case=Com      COM COMIT
    ADP   NOUN Case=Ben      BEN
    ADP   _    _             OBL PREP POSTP OBJ SBJ SUBJ LNK LINK
    ADP   NOUN _             POSS
    DET   NOUN Definite=Def  DEF DET ART
    DET   NOUN Definite=Ind  INDF INDEF
    DET   _    _             DEM PROX DIST CLF CL
    DET   _    Number=Sing   SG SING
    DET   _    Number=Plur   PL PLUR
    DET   _    Number=Dual   DU DL
    DET   _    Gender=Masc   M MASC
    DET   _    Gender=Fem    F FEM
    PRON  _    Person=1      1
    PRON  _    Person=2      2
    PRON  _    Person=3      3
    PRON  _    _             REFL RECP RECIP PRO PRON
"""
_ROWS = [line.split() for line in _LABELS.strip().splitlines()]
_STANDARD = {spelling: row[3] for row in _ROWS if row[2] != "_" for spelling in row[3:]}
_MEANINGS = {spelling: row[:3] for row in _ROWS for spelling in row[3:]}
_NUMBERS = {"s": "SG", "sg": "SG", "p": "PL", "pl": "PL", "d": "DU", "du": "DU", "dl": "DU"}
_PERSON = re.compile(r"([123])([mf]?)(sg|pl|du|dl|s|p|d)?([a-z]*)|(sg|pl|du)([123])", re.I)
_PIECE = re.compile(r"[^\W_]+(?:['’][a-z]{1,2}\b)?")
_RUN_TOGETHER = re.compile(r"(?<=[a-z]{2})(?=[A-Z]{2}|[123][A-Za-z])")
_FUNCTION_WORDS = {"AUX", "ADP", "DET", "PART", "SCONJ", "CCONJ", "PUNCT"}


@dataclass(frozen=True)
class Gloss:
    #: In lower case.
    stems: tuple[str, ...]
    #: In capitals, and in their standard spelling where they have a feature.
    labels: tuple[str, ...]
    upos: str
    feats: Mapping[str, str]

    @property
    def key(self) -> str:
        """What the uses of one word have in common: its stems, or else its labels."""
        return ".".join(self.stems or self.labels)


def is_content(upos: str) -> bool:
    return upos not in _FUNCTION_WORDS


@lru_cache(maxsize=1 << 16)
def read_gloss(gloss: str, word: str = "") -> Gloss:
    """The word itself tells only whether it is punctuation."""
    if is_punctuation(word) and not any(map(str.isalnum, gloss)):
        return Gloss((), (), "PUNCT", {})
    stems: list[str] = []
    labels: list[str] = []
    for piece in _PIECE.findall(_RUN_TOGETHER.sub(".", gloss)):
        if found := _labels(piece, follows_stem=bool(stems)):
            labels += found
        else:
            stems.append(piece.lower())
    meanings = [_MEANINGS[label] for label in labels if label in _MEANINGS]
    feats = dict(meaning[2].split("=") for meaning in meanings if meaning[2] != "_")
    if "self" in stems or (not stems and "REFL" in labels):
        feats["Reflex"] = "Yes"
    is_name = bool(stems) and gloss[0].isupper() and not english.classes(stems[0])
    return Gloss(tuple(stems), tuple(labels), _upos(stems, meanings, is_name, labels), feats)


def _labels(piece: str, *, follows_stem: bool) -> list[str]:
    capitals = piece.upper()
    if (person := _PERSON.fullmatch(piece)) and person[4] not in ("st", "nd", "rd", "t"):
        number = _NUMBERS.get((person[3] or person[5] or "").lower(), "")
        parts = (person[1] or person[6], number, person[2] or "", person[4] or "")
        return [_STANDARD.get(part.upper(), part.upper()) for part in parts if part]
    is_word = bool(english.classes(piece.lower()))
    if capitals in _MEANINGS:
        # "top" and "past" are labels in "John-top" and "go-past", but words on their own.
        is_rare = capitals in ("NEG", "ART", "PERF", "FEM", "PRO", "SUB", "COP", "GEN", "IMP")
        is_label = piece == capitals or follows_stem or not is_word or is_rare
        return [_STANDARD.get(capitals, capitals)] if is_label else []
    return [capitals] if piece.isupper() and not is_word else []


def _upos(stems: list[str], meanings: list[list[str]], is_name: bool, labels: list[str]) -> str:
    if not stems:
        alone = [meaning[0] for meaning in meanings]
        return next((c for c in ("AUX", "PRON") if c in alone), alone[0] if alone else "") or (
            "PART" if labels else "X"
        )
    carried = next((meaning[1] for meaning in meanings if meaning[1] != "_"), "")
    content = [stem for stem in stems if not english.closed_class(stem)]
    if not content:
        closed = english.closed_class(stems[0])
        return "AUX" if carried == "VERB" and closed != "PRON" else closed
    if is_name and carried != "VERB":
        return "PROPN"
    possible = english.classes(content[0])
    if carried and (carried in possible or not possible):
        return carried
    return english.likeliest_class(content[0])
