from featreview._engine.detection import detect
from featreview._engine.sentences import Sentence
from featreview._engine.structures import Assignment, FeatureStructure

STEMS = ["tolu", "pesh", "kani", "mira", "wodu", "bafe", "liso", "gure"]
# Politeness is stated of humans alone, and most humans have no ending.
CELLS = {
    "": {"anim": "human", "polite": "no"},
    "xan": {"anim": "human", "polite": "yes"},
    "qiz": {"anim": "thing"},
}


def test_a_polite_ending_is_not_said_to_mark_humans():
    sentences = [
        Sentence(
            f"{stem}{ending}{tense}",
            f"{stem}{ending} {word}".strip(),
            FeatureStructure.of(
                [
                    Assignment("", "tense", tense),
                    *(Assignment("act", *cell) for cell in values.items()),
                ]
            ),
            stem,
        )
        for stem in STEMS
        for ending, values in CELLS.items()
        for tense, word in (("pres", ""), ("past", "je"), ("fut", "vy"))
    ]
    found = {(p.form, p.feature, *p.values) for p in detect(sentences).pairings}
    assert found == {
        ("-xan", "polite", "yes"),
        ("-qiz", "anim", "thing"),
        ("je", "tense", "past"),
        ("vy", "tense", "fut"),
    }
