import csv
from collections import Counter
from importlib.resources import files
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st

from featreview._engine.clustering import infer_clusters
from featreview._formats.corpus import read_corpus

CLUSTERS = {
    "love": "He loves her. | Didn't she love him? | WE LOVED YOU | You and I love each other.",
    "car race train": "The car raced the train. | Will some cars be racing a train?",
    "train race car": "The train raced the car. | The car was raced by the train.",
    "girl read book": (
        "The girl reads a book. | Hasn’t the girl read these books? | Two girls won't read my book."
        " | The girl's reading her book. | Which book did the girl read? | Why is the girl reading"
        " a book? | The girl is going to read the book. | Was the book read by the girl?"
        " | The girl read the book, didn't she? | The girl has to read a book."
        " | The girls (exactly two) would've been reading books. | The girl used to read books."
    ),
    "farmer have goat": (
        "The farmer has a goat. | Does the farmer have goats? | The farmers have had no goat."
        " | Has the farmer had a goat? | The farmer won't have any goats."
    ),
    "student do work": (
        "The student does the work. | Did the student do the work? | Students don't do any work."
        " | The student has done the work. | Is the student doing the work?"
    ),
    "do work": "Do the work! | Who did the work? | Don't do the work. | Let's do the work.",
    "work": "She did work. | Do you work? | Work! | Who works? | Where did they work?",
    "child tall": "The child is tall. | Were the children tall? | The child won't be tall.",
    # "Tired" passes for a passive: the name is odd, but the cluster holds.
    "tire child": "The child is tired. | Is the child tired? | The children weren't tired.",
    "be": "It is. | Who is he? | It's me.",
    "cup on table": "There is a cup on the table. | Are there cups on the table?",
    "see saw": "I saw the saw. | Did you see a saw? | She sees saws.",
    "leaf fall": "The leaves fell. | A leaf is falling. | Leaves fall. | The leaf has fallen.",
    "guest leave": "The guest leaves. | The guests left. | Has the guest left?",
    "giant live": "The giant lives. | Is the giant living? | The giants lived.",
    "hen lay egg": "The hen laid an egg. | The hen will lay eggs. | Did the hen lay an egg?",
    "open can": "He can open the can. | Could she open the cans?",
    "go to school": "I am going to school. | She went to school.",
    "break window": "He broke the window. | The window was broken. | Is the window being broken?",
    "person see mouse": "People saw mice. | A person sees a mouse.",
    "james meet rose": "James met Rose. | Will James meet Rose? | Rose was met by James.",
    "rose meet james": "Rose meets James. | Has Rose met James?",
    "walk to river": "We walked to the river. | Were you walking to a river?",
    "walk from river": "We walked from the river.",
    "feed quokka": "She fed the quokkas. | Feed a quokka!",
    "say dog bark": "He said that the dog barked. | She says the dogs are barking.",
}


@pytest.mark.parametrize("name", CLUSTERS)
def test_grammar_does_not_change_the_cluster(name):
    sentences = CLUSTERS[name].split(" | ")
    assert dict(zip(sentences, infer_clusters(sentences), strict=True)) == dict.fromkeys(
        sentences, name
    )


@pytest.mark.parametrize(
    ("sentences", "name"),
    [
        (["The boy swims.", "Girls swam."], "boy/girl swim"),
        (["A policewoman ran.", "The policemen run."], "policeman/policewoman run"),
        (["My great-aunt hums.", "My great-uncle hums."], "great-aunt/great-uncle hum"),
        (["The lioness roars.", "The lion roars."], "lion/lioness roar"),
    ],
)
def test_a_gender_pair_is_one_word(sentences, name):
    assert infer_clusters(sentences) == [name, name]
    assert len(set(infer_clusters(sentences, join_genders=False))) == 2


def test_swapped_roles_stay_apart_unless_the_corpus_varies_each_gender():
    swapped = ["The boy saw the girl.", "The girl saw the boy."]
    assert infer_clusters(swapped) == ["boy see girl", "girl see boy"]
    assert set(infer_clusters([*swapped, "The boy saw the boy."])) == {"boy/girl see boy/girl"}


def test_long_sentences_get_short_names_that_still_differ():
    start = "The old fisherman from the northern village carried heavy baskets across the muddy "
    names = infer_clusters([start + "field.", start + "road."])
    assert names[0] != names[1]
    assert max(map(len, names)) < 70


def test_only_a_blank_sentence_has_no_name():
    assert infer_clusters(["", " ", "No!", "?"]) == ["", "", "no!", "?"]


WORDS = sorted({word for text in CLUSTERS.values() for word in text.split()})


@given(st.lists(st.text() | st.lists(st.sampled_from(WORDS)).map(" ".join), max_size=6))
def test_any_text_gets_a_name_whatever_the_order_of_the_corpus(sentences):
    assert infer_clusters(sentences) == infer_clusters(sentences[::-1])[::-1]


def pairwise_f1(expected, inferred):
    def pairs(labels):
        return sum(n * (n - 1) / 2 for n in Counter(labels).values())

    f1 = 2 * pairs(zip(expected, inferred, strict=True)) / (pairs(expected) + pairs(inferred))
    print(f"\nF1 {f1:.3f} on {len(expected)} sentences")
    return f1


def rows_of(path):
    with path.open(encoding="utf-8", newline="") as file:
        return list(csv.reader(file, delimiter="\t"))


def test_the_demo_without_its_column_gets_its_clusters_back():
    rows = rows_of(files("featreview") / "_corpora" / "demo" / "spanish.tsv")
    reading = read_corpus("\n".join("\t".join(row[:3] + row[4:]) for row in rows).encode())
    assert reading.layout.clusters_are_inferred
    inferred = [sentence.lexical_cluster for sentence in reading.sentences]
    assert pairwise_f1([row[3] for row in rows[1:]], inferred) >= 0.95


def test_varied_sentences_get_their_clusters_back():
    _, *lines = Path(__file__).with_name("varied_english.txt").read_text("utf-8").splitlines()
    clusters = {sentence: line for line in lines for sentence in line.split(" | ")}
    assert pairwise_f1(list(clusters.values()), infer_clusters(list(clusters))) >= 0.95


@pytest.mark.parametrize(
    ("path", "column", "floor"),
    [
        ("examples/spanish.tsv", 1, 1),
        ("corpora/clauses/english.tsv", 2, 0.98),
        ("corpora/translated/arabic.tsv", 1, 0.93),
    ],
)
def test_public_corpora_get_their_clusters_back(shared, path, column, floor):
    rows = rows_of(shared / path)[1:]
    inferred = infer_clusters([row[column] for row in rows])
    assert pairwise_f1([row[3] for row in rows], inferred) >= floor
