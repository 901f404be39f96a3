import pytest

from featreview._syntax.lm import Options, Unit, train
from featreview._syntax.lm.counts import count
from featreview._syntax.lm.evaluation import score
from featreview._syntax.lm.events import Events
from featreview._syntax.trees import Token, Tree
from tests.syntax.lm.samples import arcs, counted, tree

FIGURE_1 = tree(
    "Today:3 congress:3 pass:0 Obama:8 's:4:case health:7 care:8 bill:3 .:3:punct:PUNCT"
)
FIGURE_4 = tree("nobody:2 agree:0 with:2 point:3 two:6 and:4 three:6")


def test_the_papers_sentence_has_exactly_the_factors_of_its_figure_2():
    factors = [
        *("<s> pass", "<s> pass today", "pass today </s>", "<s> pass congress"),
        *("pass congress </s>", "<s> pass bill", "pass bill obama", "bill obama </s>"),
        *("pass bill care", "bill care health", "care health </s>"),
    ]
    choices = {"punctuation": False, "function_words": False}
    found = counted([FIGURE_1], 3, **choices)
    whole = {n: times for n, times in found.items() if n.count(" ") == 2 or n.startswith("<s> ")}
    assert whole == dict.fromkeys(factors, 1)

    model = train([FIGURE_1, FIGURE_4], 3, Options(**choices))
    scored = score(model, Events.of([FIGURE_1], model.options)).log_probabilities
    expected = [model.log_probability(n.split()[:-1], n.split()[-1]) for n in factors]
    assert sorted(scored) == pytest.approx(sorted(expected))


def test_an_ngram_that_two_paths_share_is_counted_once():
    found = counted([FIGURE_4], 5)
    assert found["with point and"] == found["<s> agree with point and"] == found["<s>"] == 1
    assert found["point and two"] == found["point and three"] == 1
    assert found["</s>"] == 3


def test_an_ngram_that_occurs_twice_in_a_tree_is_counted_twice():
    found = counted([tree("the:2 dog:3 see:0 the:5 dog:3")], 3)
    assert (found["see dog the"], found["<s> see dog"], found["<s> see"]) == (2, 2, 1)


def test_a_string_is_a_chain_whatever_its_tree():
    assert counted([tree("a:2 b:0 a:2")], 2, strings=True) == {
        **{"<s>": 1, "</s>": 1, "a": 2, "b": 1},
        **{"<s> a": 1, "a b": 1, "b a": 1, "a </s>": 1},
    }


def graph(text, **empty_nodes):
    def node(word):
        form, heads = word.split(":")
        return Token(form, deps=tuple((head, "dep") for head in heads.split(",")))

    nodes = {name[1:].replace("_", "."): node(word) for name, word in empty_nodes.items()}
    return Tree([*map(node, text.split())], empty_nodes=nodes)


@pytest.mark.parametrize(
    ("sentence", "expected"),
    [
        (  # Figure 3: three words share a subject.
            graph("hillary:2,3,4 like:0 be:2 president:3"),
            {"<s> like", "like hillary", "like be", "be president"},
        ),
        (graph("man:0,2 sleep:1"), {"<s> man", "man sleep"}),
        (graph("a:0 b:1 c:1,2"), {"<s> a", "a b", "b c"}),
        (graph("a:0 b:1.1", _1_1="gap:1"), {"<s> a", "a gap", "gap b"}),
        (graph("a:0 b:3 c:2"), {"<s> a", "<s> b", "b c"}),
        (graph("a:0 b:2"), {"<s> a", "<s> b"}),
    ],
)
def test_a_graph_is_reduced_to_a_tree_depth_first(sentence, expected):
    assert arcs([sentence], enhanced=True) == expected


def test_enhanced_dependencies_are_followed_only_on_request():
    sentence = tree("a:0 b:1 c:1")
    sentence.tokens[2].deps = (("2", "dep"),)
    assert arcs([sentence]) == {"<s> a", "a b", "a c"}
    assert arcs([sentence], enhanced=True) == {"<s> a", "a b", "b c"}


def test_the_dependents_of_a_word_that_is_left_out_move_up():
    sentence = tree("dog:2 of:3::ADP ,:4 sit:0")
    assert arcs([sentence], punctuation=False, function_words=False) == {"<s> sit", "sit dog"}


def test_a_head_takes_the_features_of_its_function_words():
    sentence = tree("these:2:det::Plur sheep:4 are:4:cop::Plur prey:0:root::Sing")
    assert arcs([sentence], function_words=False, features=("Number",)) == {
        "<s> prey|Number=Plur",
        "prey|Number=Plur sheep|Number=Plur",
    }
    assert sentence.tokens[3].feats == {"Number": "Sing"}


@pytest.mark.parametrize(
    ("token", "options", "word"),
    [
        (Token("Dogs", "Dog"), Options(), "dog"),
        (Token("Dogs", "dog"), Options(unit=Unit.FORM), "dogs"),
        (Token("Dogs"), Options(), "dogs"),
        (Token("IŞIĞİ"), Options(), "ışıği"),
        (Token("e\u0301"), Options(), "é"),
        (Token("học sinh"), Options(), "học_sinh"),
        (Token("</S>"), Options(), "\\</s>"),
        (
            Token("x", upos="X", deprel="obj"),
            Options(unit=Unit.UPOS, features=("deprel", "Case")),
            "X|deprel=obj",
        ),
    ],
)
def test_a_word_is_spelt_so_that_an_arpa_file_can_hold_it(token, options, word):
    token.head = 0
    assert Events.of([Tree([token])], options).vocabulary[3:] == [word]


def test_one_turkish_name_leaves_the_capital_i_of_another_language_alone():
    words = ["It", "Diyarbakır", *map(str, range(100))]
    assert "it" in Events.of([Tree([*map(Token, words)])], Options(strings=True)).vocabulary


def test_a_sentence_without_heads_is_left_out_and_a_word_without_one_is_a_root():
    sentences = [Tree([Token("a")], line=7), Tree([Token("b"), Token("c", head=1)])]
    assert Events.of(sentences, Options()).treeless == [7]
    assert arcs(sentences) == {"<s> b", "b c"}


def test_selected_sentences_count_as_if_they_were_alone():
    events = Events.of([FIGURE_1, FIGURE_4, FIGURE_1], Options())
    selected, alone = events.select(events.sentences == 1), Events.of([FIGURE_4], Options())
    assert selected.vocabulary == alone.vocabulary
    assert count(selected, 3).most_frequent(3, 99) == count(alone, 3).most_frequent(3, 99)
