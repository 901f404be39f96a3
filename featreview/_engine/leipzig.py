"""Glosses in the style of the Leipzig Glossing Rules, from a specification's names and labels."""

import re
from collections.abc import Iterable

from featreview._engine.specification import Feature, Specification
from featreview._engine.structures import NONE, role_name, split_context

# Each abbreviation, and the names that stand for it besides the abbreviation itself.
_NAMES = """
    1 first | 2 second | 3 third | SG singular sing | DU dual dl | PL plural plur | TRI trial
    | PAUC paucal | M masculine masc male | F feminine fem female | N neuter neut
    | DEF definite | INDF indefinite indef | INCL inclusive | EXCL exclusive | ANIM animate
    | INAN inanimate | HUM human | PROX proximal proximate | DIST distal | HON honorific
    | REFL reflexive rflx | RECP reciprocal | POSS possessive possessor | DEM demonstrative
    | PST past | PRS present pres | FUT future | AOR aorist | PFV perfective | IPFV imperfective
    | PRF perfect | PROG progressive | HAB habitual | DUR durative | COMPL completive
    | RES resultative | IND indicative | SBJV subjunctive | COND conditional | IRR irrealis
    | IMP imperative command | PROH prohibitive | OPT optative | POT potential | INF infinitive
    | PTCP participle | CVB converb | NEG negative negation negated | AFF affirmative positive
    | Q question interrogative | DECL declarative statement | QUOT quotative
    | REP hearsay reported reportative | PASS passive | ANTIP antipassive | CAUS causative
    | APPL applicative | TR transitive | INTR intransitive | FOC focus | TOP topic | REL relative
    | NOM nominative | ACC accusative | ERG ergative | ABS absolutive | DAT dative | GEN genitive
    | LOC locative | ABL ablative | ALL allative | INS instrumental | COM comitative
    | BEN benefactive | VOC vocative | OBL oblique | SBJ subject subj | OBJ object
    | A actor agent | P undergoer patient | CLF classifier | COP copula | CL class
"""
_ABBREVIATIONS = {
    name.lower(): names[0] for names in map(str.split, _NAMES.split("|")) for name in names
}
_YES = frozenset({"+", "yes", "true", "y"})
_NO = frozenset({"-", "no", "false", NONE})
_OPPOSITES = {"DEF": "INDF", "ANIM": "INAN", "NEG": "AFF", "AFF": "NEG", "TR": "INTR", "Q": "DECL"}
# Features whose name is not the name of their marked value.
_MARKED_VALUES = {"definiteness": "DEF", "animacy": "ANIM", "polarity": "AFF", "pol": "AFF"}
_PERSON_WORDS = frozenset({"person", "pers", "per"})
# Person, number and gender open a gloss, in this order.
_LEADING = (("1", "2", "3"), ("SG", "DU", "TRI", "PAUC", "PL"), ("M", "F", "N"))


def abbreviate(name: str, values: Iterable[str], specification: Specification) -> str:
    """The tag for a cluster of values of a feature: ``PST``, ``DU/PL``."""
    feature = specification.feature(name) or Feature(name, ())
    stated = [value for value in values if value != NONE] or [NONE]
    return "/".join(dict.fromkeys(_value_tag(feature, value) for value in stated))


def abbreviate_role(context: str, specification: Specification) -> str:
    name = role_name(split_context(context)[-1])
    role = specification.role(name)
    return _standard(role.label if role else "", name) or _capitals(name)


def tag_rank(tag: str) -> int:
    """Sorts person, number and gender before the rest."""
    first = tag.partition("/")[0]
    return next((rank for rank, tags in enumerate(_LEADING) if first in tags), len(_LEADING))


def join_tags(tags: Iterable[str]) -> str:
    """Full stops join the tags, but none stands between person and number: ``1PL.PST``."""
    gloss = previous = ""
    for tag in dict.fromkeys(tags):
        is_fused = not previous or (tag_rank(previous), tag_rank(tag)) == (0, 1)
        gloss += tag if is_fused else f".{tag}"
        previous = tag
    return gloss


def _value_tag(feature: Feature, name: str) -> str:
    label = next((value.label for value in feature.values if value.name == name), "")
    own_words = _words(f"{feature.name} {feature.label}")
    # "First person" and "num-sg" repeat the name of their feature.
    shortened = [
        " ".join(w for w in _words(text) if not any(own.startswith(w) for own in own_words))
        for text in (label, name)
    ]
    tag = _standard(label, shortened[0], name, shortened[1])
    if tag == "SBJ" and "mood" in own_words:
        return "SBJV"
    if name.isdecimal() and not _PERSON_WORDS.intersection(own_words) and not tag.isalpha():
        # A bare digit would be read as a person.
        is_person = "person" in _words(label)
        return name if is_person else _feature_tag(feature) + name
    if tag:
        return tag
    if name.lower() in _YES:
        return _feature_tag(feature)
    if name.lower() in _NO:
        marked = _feature_tag(feature)
        if name == NONE and len(feature.values) == 1 and feature.values[0].name != NONE:
            marked = _value_tag(feature, feature.values[0].name)
        return _OPPOSITES.get(marked, f"N{marked}")
    return _capitals(name)


def _feature_tag(feature: Feature) -> str:
    name = re.sub(r"^(?:np|c)-(?=.)", "", feature.name, flags=re.IGNORECASE)
    marked = _MARKED_VALUES.get(feature.label.lower()) or _MARKED_VALUES.get(name.lower())
    return marked or _standard(feature.label, name) or _capitals(name)


def _standard(*names: str) -> str:
    return next((tag for name in names if (tag := _ABBREVIATIONS.get(name.lower()))), "")


def _words(text: str) -> list[str]:
    return re.findall(r"[^\W_]+", text.lower())


def _capitals(name: str) -> str:
    """A hyphen or an equals sign in a gloss would stand for a boundary between morphs."""
    return re.sub(r"[-=\s]", "_", name.upper())
