import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from benchmarks import projection as benchmark
from featreview._syntax.enrichment import Method, enrich, learn
from featreview._syntax.examples import MAX_WORDS, Edits, Example
from featreview._syntax.linked import Linked
from featreview._syntax.trees import find_cycle
from tests.syntax import glossed
from tests.syntax.glossed import example, heads, refined, tree


@pytest.mark.parametrize("english", [glossed.ENGLISH, glossed.TRANSLATION])
@pytest.mark.parametrize("method", Method)
def test_the_papers_japanese_example(english, method):
    one = example(glossed.WORDS, glossed.GLOSSES, english)
    linked = refined(one) if method == Method.REFINED else enrich(one, None)
    assert heads(linked) == [4, 3, 4, 0]
    assert linked.links == {(1, 1), (2, 4), (3, 6), (4, 2)}


def test_tags_relations_features_and_brackets_are_projected():
    source = refined(example(glossed.WORDS, glossed.GLOSSES, glossed.TRANSLATION)).source
    assert [(t.upos, t.deprel, t.feats.get("Tense")) for t in source.tokens] == [
        ("PROPN", "nsubj", None),
        ("PROPN", "nsubj", None),
        ("ADJ", "ccomp", "Pres"),
        ("VERB", "root", "Past"),
    ]
    assert source.comment("brackets") == (
        "(S (NP (PROPN Taro-wa)) (S (NP (PROPN John-ga)) (ADJ kasiko-i-to)) (VERB omotta))"
    )


@pytest.mark.parametrize(
    ("english", "links", "expected"),
    [
        # Step 1: the unaligned "b" is passed over.
        ("a>0 b>1 c>2", {(1, 1), (2, 3), (3, 3)}, [0, 1, 1]),
        # Step 2: the copies of "b" are siblings.
        ("a>0 b>1", {(1, 2), (2, 2), (3, 1)}, [3, 3, 0]),
        # Step 3: of the two copies of word 2, the one nearer the root stays.
        ("a>0 b>1 c>2 d>3", {(1, 1), (2, 2), (3, 3), (2, 4)}, [0, 1, 2]),
        # Step 4: under the lower word of the edge across it, else under the nearest.
        ("a>0 b>1", {(1, 1), (3, 2)}, [0, 3, 1]),
        ("a>2 b>0", {(2, 1), (3, 2)}, [2, 3, 0]),
    ],
)
def test_the_four_steps_of_the_classic_method(english, links, expected):
    assert heads(enrich(example("x y z", "x y z", english, links), None)) == expected


def test_grammatical_glosses_are_linked_to_function_words():
    one = example("mi no kam", "1SG NEG come.PST", "I>4 did>4 not>4 come>0")
    assert refined(one).links == {(1, 1), (2, 3), (3, 4)}
    assert enrich(one, None).links == {(3, 4)}


def test_each_article_is_linked_by_its_noun():
    one = example(
        "den Hund sah die Frau", "the dog saw the woman", "the>2 woman>3 saw>0 the>5 dog>3"
    )
    assert refined(one).links == {(1, 4), (2, 5), (3, 3), (4, 1), (5, 2)}


def test_the_collection_tells_what_an_unglossed_word_means():
    one = example("ka tu", "*** sleep", "we>2 sleep>0 often>2")
    others = [example("ka li", "*** eat", "we>2 eat>0"), example("ka mo", "*** go", "we>2 go>0")]
    assert refined(one).links == {(2, 2)}
    assert enrich(one, learn([one, *others])).links == {(1, 1), (2, 2)}


@pytest.mark.parametrize(
    ("words", "glosses", "head"), [("x y", "this dog", 3), ("y x", "dog this", 1)]
)
def test_an_unlinked_word_follows_the_languages_head_direction(words, glosses, head):
    seen = [example(words, glosses, "this>2 dog>0")] * 5
    one = example("a b c d", "cat DEM bird see", "cats>2 see>0 birds>2")
    assert heads(enrich(one, learn([one, *seen])))[1] == head


def test_what_people_keep_correcting_is_learned():
    taught = [example("a b", f"{verb} NEG", f"not>2 {verb}>0") for verb in ("go", "eat", "run")]
    *seen, new = taught
    corrected = [(one, refined(one, Edits(heads={2: 0}))) for one in seen]
    assert heads(enrich(new, learn(taught))) == [0, 1]
    assert heads(enrich(new, learn(taught, corrected))) == [2, 0]


def test_a_changed_link_or_english_head_reprojects_and_a_set_head_stays():
    one = example(glossed.WORDS, glossed.GLOSSES, glossed.ENGLISH)
    swapped = {(1, 1): False, (2, 4): False, (1, 4): True, (2, 1): True}
    assert heads(refined(one, Edits(swapped))) == [3, 4, 4, 0]
    assert heads(refined(one, Edits(english_heads={4: 2}))) == [4, 4, 4, 0]
    assert heads(refined(one, Edits(swapped, heads={1: 2}))) == [2, 4, 4, 0]


def test_the_english_and_the_links_travel_in_the_comments():
    linked = refined(example(glossed.WORDS, glossed.GLOSSES, glossed.TRANSLATION))
    back = Linked.of(linked.as_tree())
    assert back.links == linked.links
    assert [(t.form, t.head, t.feats) for t in back.english.tokens] == [
        (t.form, t.head, t.feats) for t in linked.english.tokens
    ]


def test_an_overlong_example_is_kept_and_flagged():
    words = ("a",) * (MAX_WORDS + 1)
    source = refined(Example(words, words, "a", english=tree("a>0"))).source
    assert (len(source.tokens), source.comment("flag")) == (201, "It is longer than 200 words.")


@st.composite
def analyses(draw):
    pieces = st.sampled_from(["dog", "see-PST", "the", "NEG", "1SG", ",", ".", "***", "to"])
    glosses = draw(st.lists(pieces, min_size=1, max_size=7))
    order = draw(st.permutations(range(1, draw(st.integers(1, 6)) + 1)))
    above = {n: draw(st.sampled_from(order[:place] or [0])) for place, n in enumerate(order)}
    forms = st.sampled_from(["dog", "saw", "the", "not", "I", ".", "to"])
    english = " ".join(f"{draw(forms)}>{above[n]}" for n in sorted(above))
    source, target = st.integers(1, len(glosses)), st.integers(1, len(order))
    edits = Edits(
        draw(st.dictionaries(st.tuples(source, target), st.booleans())),
        draw(st.dictionaries(target, target | st.just(0))),
        draw(st.dictionaries(source, source | st.just(0))),
    )
    return example(" ".join(glosses), " ".join(glosses), english), edits


@settings(max_examples=120)
@given(analyses())
def test_the_result_is_always_a_tree(analysis):
    one, edits = analysis
    for knowledge in (None, learn([one])):
        linked = enrich(one, knowledge, edits)
        for found in (heads(linked), [token.head for token in linked.english.tokens]):
            assert (found.count(0), find_cycle(found)) == (1, 0)
        brackets = linked.source.comment("brackets")
        assert brackets.count("(") == brackets.count(")")


def test_the_refined_method_reaches_its_targets_on_four_languages(shared):
    texts = sorted((shared / "corpora" / "glossed").glob("*.txt"))
    scores = [benchmark.measure_language(text, glossed.model()) for text in texts]
    targets = {
        benchmark.LINKS: 95.5,
        benchmark.TREES: 88,
        benchmark.BOTH: 93,
        benchmark.AUTOMATIC: 81,
    }
    means = {row: sum(each[row, Method.REFINED] for each in scores) / 4 for row in targets}
    assert all(means[row] >= targets[row] for row in targets), means


@pytest.mark.parametrize(
    ("word", "gloss", "lemma"),
    [
        ("книг-у.", "book-ACC", "книг"),
        ("a-li-nunua", "3SG-PST-buy", "nunua"),
        ("kasiko-i-to", "smart-Pres-Comp", "kasiko"),
        ("[ev-e]", "house-to", "ev"),
        ("b<um>ili", "<AV>buy", "bili"),
        ("¿vino?", "come.PST", "vino"),
        ("!naa'", "see", "!naa'"),
        ("गया।", "go-PFV", "गया"),
        ("ge-l-di", "come-PST", "geldi"),
        ("?", "?", "?"),
        ("gel-di", "", ""),
    ],
)
def test_the_lemma_is_the_stem_that_the_gloss_points_to(word, gloss, lemma):
    assert enrich(Example((word,), (gloss,)), None).source.tokens[0].lemma == lemma
