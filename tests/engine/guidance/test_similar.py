from featreview._engine.guidance import most_similar
from featreview._engine.sentences import Sentence
from featreview._formats.dotted import parse_dotted


def sentence(source, features, cluster="dog-run", target="done"):
    return Sentence(source, target, parse_dotted(features), cluster, source)


WANTED = sentence("The dogs ran.", "num=pl; ten=past", target="")


def test_the_same_words_with_the_fewest_differences_are_offered():
    near = sentence("The dog ran.", "num=sg; ten=past")
    far = sentence("The dog runs.", "num=sg; ten=pres")
    other_words = sentence("The cats ran.", "num=pl; ten=past", "cat-run")
    assert most_similar(WANTED, [near, far, other_words]) is near


def test_from_other_clusters_the_closest_english_is_offered():
    cats = sentence("The cats ran.", "num=pl; ten=past", "cat-run")
    birds = sentence("The birds sang.", "num=pl; ten=past", "bird-sing")
    assert most_similar(WANTED, [cats, birds]) is cats


def test_of_equals_the_latest_is_offered():
    first, second = (sentence("The dog ran.", "num=sg; ten=past", target=t) for t in "ab")
    assert most_similar(WANTED, [first, second]) is second


def test_neither_an_untranslated_sentence_nor_the_sentence_itself_is_offered():
    done = sentence("The dog ran.", "num=sg; ten=past")
    assert most_similar(done, [done, WANTED]) is None
