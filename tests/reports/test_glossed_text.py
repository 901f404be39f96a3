from featreview._corpora import editing
from featreview._reports import glossed_text
from featreview._review import judging
from tests import world

NOUNS = {"house": "ev", "lake": "göl", "hand": "el", "day": "gün"}
# The clusters are strewn over the file.
ROWS = [f"{noun}1\t{word}\t{noun}\tnum=sg" for noun, word in NOUNS.items()]
ROWS += ["blank\t\thouse\tnum=sg"]
ROWS += [f"{noun}2\t{word}ler\t{noun}\tnum=pl" for noun, word in NOUNS.items()]


def test_a_corpus_is_glossed_part_by_part_and_comes_out_in_order(user, monkeypatch):
    owner = world.imported(user, "\n".join(["id\ttarget\tlexical_cluster\tfeatures", *ROWS]))
    judging.add_pairing(owner, "", "num", "pl", "-ler")
    editing.correct(owner, owner.corpus.sentences[0], "Ev")
    sizes, gloss = [], glossed_text.gloss_sentences
    monkeypatch.setattr(glossed_text, "PART", 3)
    monkeypatch.setattr(
        glossed_text, "gloss_sentences", lambda s, *rest: sizes.append(len(s)) or gloss(s, *rest)
    )
    found = glossed_text.glossed(owner.corpus)
    first = next(found)
    assert sizes == [3]
    glosses = [each.words[0].gloss for each in (first, *found)]
    assert glosses == [*NOUNS, *(f"{noun}-PL" for noun in NOUNS)]
    assert sizes == [3, 6]
