"""UniMorph tags as feature structures: ``V;PST;NOM(3,SG)``.

The dimensions are those of Sylak-Glassman (2016), The Composition and Use of the Universal
Morphological Feature Schema.
"""

import re
from functools import lru_cache

from featreview._engine.structures import FeatureStructure
from featreview._formats.brackets import parse_brackets
from featreview._formats.structures import StructureError

_PART_OF_SPEECH = "part-of-speech"
_DIMENSIONS = {
    "aktionsart": "ACCMP ACH ACTY ATEL DUR DYN PCT SEMEL STAT TEL",
    "animacy": "ANIM HUM INAN NHUM",
    "argument-marking": r"ARG[A-Z]{2}[0-4]?[A-Z]*",
    "aspect": "HAB IPFV ITER PFV PRF PROG PROSP",
    "case": "ABL ABS ACC ALL ANTE APPRX APUD AT AVR BEN BYWAY CIRC COM COMPV DAT EQTV ERG ESS FRML "
    "GEN IN INS INTER NOM NOMS ON ONHR ONVR POST PRIV PROPR PROXM PRP PRT REL REM SUB TERM TRANS "
    "VOC",
    "comparison": "AB CMPR EQT RL SPRL",
    "definiteness": "DEF INDF NSPEC SPEC",
    "deixis": "ABV BEL EVEN MED NOREF NVIS PHOR PROX REF1 REF2 REMT VIS",
    "evidentiality": "ASSUM AUD DRCT FH HRSY INFER NFH NVSEN QUOT RPRT SEN VISU",
    "finiteness": "FIN NFIN",
    "gender": r"FEM MASC NEUT BANTU\d+(?:-\d+)? NAKH\d",
    "information-structure": "FOC TOP",
    "interrogativity": "DECL INT",
    "language-specific": r"LGSPEC\w*",
    "mood": "ADM AUNPRP AUPRP COND DEB DED IMP IND INTEN IRR LKLY OBLIG OPT PERM POT PURP REAL "
    "SBJV SIM",
    "number": "DU GRPAUC GRPL INVN PAUC PL SG TRI",
    _PART_OF_SPEECH: "ADJ ADP ADV ART AUX CLF COMP CONJ DET INTJ N NUM PART PRO PROPN V "
    r"V\.CVB V\.MSDR V\.PTCP",
    "person": "0 1 2 3 4 EXCL INCL OBV PRX",
    "polarity": "NEG POS",
    "politeness": "AVOID COL ELEV FOREG FORM HIGH HUMB INFM LIT LOW POL STELEV STSUPR",
    "possession": r"ALN NALN PSS\w*",
    "switch-reference": "DS DSADV LOG OR SEQMA SIMMA SS SSADV",
    "tense": "1DAY FUT HOD IMMED PRS PST RCT RMT",
    "valency": "APPL CAUS DITR IMPRS INTR RECP REFL TR",
    "voice": "ACFOC ACT AGFOC ANTIP BFOC CFOC DIR IFOC INV LFOC MID PASS PFOC",
}
_PATTERNS = {name: re.compile(tags.replace(" ", "|")) for name, tags in _DIMENSIONS.items()}
_TOKEN = re.compile(r"([^\s;,()]++)(\s*+\()?|([()])")
# One tag may join others: IN+ESS, {NOM/ACC}, non{FEM}.
_JOINERS = re.compile(r"NON\{|[+/{}]")
# Tags run together as in an interlinear gloss: 3SG.F.PST.
_GLOSS = re.compile(r"(?<![^\s;,(])[1-3]?[A-Za-z]*+(?:\.[1-3]?[A-Za-z]*+)*+(?![^\s;,)])")
_GLOSS_LABELS = {"M": "MASC", "F": "FEM"}


def parse_tags(text: str) -> tuple[FeatureStructure, list[str]]:
    """The structure, and the tags that UniMorph does not know: each is a feature of its own."""
    unknown: list[str] = []
    brackets = ["("]
    levels: list[dict[str, set[str]]] = [{}]
    for tag, opens_role, bracket in _TOKEN.findall(_GLOSS.sub(_gloss_as_tags, text)):
        if opens_role:
            brackets.append(f"({tag} ")
            levels.append({})
        elif bracket == ")" and len(levels) > 1:
            brackets.append(_features(levels.pop()))
        elif bracket:
            raise StructureError("The tags have a bracket that belongs to no role.")
        # In a participant, N is a noun class and no part of speech.
        elif (name := _dimension(tag)) and not (name == _PART_OF_SPEECH and len(levels) > 1):
            levels[-1].setdefault(name, set()).add(tag.upper())
        else:
            unknown.append(tag)
            levels[-1].setdefault(tag, set()).add("+")
    if len(levels) > 1:
        raise StructureError("The tags lack a closing bracket.")
    return parse_brackets("".join([*brackets, _features(levels[0])]), str.upper), unknown


def looks_like_tags(text: str) -> bool:
    """Mostly known tags, in a list with semicolons or alone in capitals."""
    if len(text) > 500 or "=" in text or not (";" in text or text.isupper()):
        return False
    tags = [tag for tag, opens_role, _ in _TOKEN.findall(text) if tag and not opens_role]
    return 2 * sum(bool(_dimension(tag)) for tag in tags) >= len(tags) > 0


def is_known_tag(tag: str) -> bool:
    return bool(_dimension(tag))


def _gloss_as_tags(gloss: re.Match[str]) -> str:
    """Only where that loses nothing: in 1SG.3PL, the order says who does what."""
    tags = [_GLOSS_LABELS.get(tag, tag) for tag in re.findall("[1-3]|[A-Z]+", gloss[0].upper())]
    dimensions = set(map(_dimension, tags))
    is_plain = len(dimensions) == len(tags) > 1 and "" not in dimensions
    return ";".join(tags) if is_plain and not _dimension(gloss[0]) else gloss[0]


def _features(level: dict[str, set[str]]) -> str:
    """Tags of one dimension make one value, joined as UniMorph joins them: ``PRF+PROG``."""
    if any(tag.startswith("V.") for tag in level.get(_PART_OF_SPEECH, ())):
        level[_PART_OF_SPEECH].discard("V")
    return "".join(f"({name} {'+'.join(sorted(tags))})" for name, tags in level.items()) + ")"


@lru_cache(maxsize=4096)
def _dimension(tag: str) -> str:
    parts = [part for part in _JOINERS.split(tag.upper()) if part]
    fitting = (name for name, tags in _PATTERNS.items() if all(map(tags.fullmatch, parts)))
    return next(fitting, "") if parts else ""
