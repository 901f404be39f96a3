from collections import Counter
from dataclasses import replace
from itertools import product
from random import Random

from featreview._engine.guidance import Reason, State, guide
from featreview._engine.results import (
    Detection,
    Evidence,
    Kind,
    Pairing,
    Status,
    Suspect,
    ValueCluster,
)
from featreview._engine.sentences import Sentence
from featreview._engine.specification import Feature, Specification, Value
from featreview._formats.dotted import parse_dotted

NUMBER = {"num": ["sg", "dl", "pl"]}


def corpus(features, language=None, clusters=6):
    """Every combination in each cluster. `language` gives a sentence's ending, or else None."""
    sentences = []
    for cluster, values in product(range(clusters), product(*features.values())):
        meaning = dict(zip(features, values, strict=True))
        ending = language(cluster, **meaning) if language else None
        structure = parse_dotted("; ".join(f"{name}={value}" for name, value in meaning.items()))
        target = "" if ending is None else f"stem{cluster}{ending}"
        sentences.append(Sentence(f"{cluster} {' '.join(values)}", target, structure, str(cluster)))
    return sentences


def advise(sentences, detection=None, **options):
    """The guidance, the ids of the sentences asked for with their reasons, and the needless."""
    guidance = guide(sentences, Specification(), detection, **options)
    asked = {sentences[r.sentence].id: r.reason for r in guidance.queue[: guidance.remaining]}
    assert Reason.FURTHER not in asked.values()
    return guidance, asked, {sentences[index].id for index in guidance.needless}


def states(guidance):
    return {standing.value: standing.state for standing in guidance.standings}


def without_dual(translated):
    return lambda cluster, num: ("" if num == "sg" else "lar") if cluster < translated else None


def plural_found(score):
    evidence = Evidence(with_value=6, with_form=6)
    return Detection(
        (Pairing("", "num", ("dl", "pl"), "-lar", Kind.AFFIX, (), score, 6, evidence),),
        (ValueCluster("", "num", ("sg",), Status.DISTINCT, unmarked=True),),
    )


def test_a_fresh_corpus_starts_with_each_contrast_in_three_clusters_and_no_more():
    guidance, asked, needless = advise(corpus(NUMBER | {"pol": ["pos", "neg"]}))
    # A sentence to start from, two for the other numbers and one for the other polarity.
    assert Counter(name[0] for name in asked) == {"0": 4, "1": 4, "2": 4}
    assert set(asked.values()) == {Reason.UNCONTRASTED}
    assert (len(guidance.queue), needless, guidance.open_features) == (36, set(), ("num", "pol"))


def test_a_pair_that_is_half_translated_is_finished_first():
    sentences = corpus({"num": ["sg", "pl"]}, lambda c, num: "" if (c, num) == (4, "sg") else None)
    assert next(iter(advise(sentences)[1])) == "4 pl"


def test_a_merger_seen_twice_is_tried_a_third_time():
    guidance, asked, needless = advise(corpus(NUMBER, without_dual(2)))
    assert (asked["2 dl"], asked["2 pl"]) == (Reason.DOUBTFUL_MERGER,) * 2
    assert (guidance.remaining, needless, states(guidance)["dl"]) == (3, set(), State.OPEN)


def test_a_distinction_that_the_language_does_not_make_is_no_longer_asked_for():
    guidance, asked, needless = advise(corpus(NUMBER, without_dual(3)), plural_found(0.95))
    assert (asked, needless) == ({}, {"3 pl", "4 pl", "5 pl"})
    assert states(guidance) == {"sg": State.DISTINCT, "dl": State.MERGED, "pl": State.MERGED}
    assert guidance.open_features == ()


def test_a_weak_pairing_gets_two_more_clusters():
    guidance, asked, _ = advise(corpus(NUMBER, without_dual(3)), plural_found(0.5))
    assert {name[0] for name in asked} == {"3", "4"}
    assert set(asked.values()) == {Reason.WEAK_PAIRING}
    assert guidance.open_features == ("num",)


def test_what_an_old_detection_has_not_seen_waits_for_the_next():
    old = Detection(value_clusters=(ValueCluster("", "num", ("pl",), Status.UNOBSERVED),))
    guidance, asked, _ = advise(corpus(NUMBER, without_dual(3)), old)
    assert (asked, guidance.open_features) == ({}, ("num",))


def test_one_wrong_translation_does_not_undo_a_merger():
    sentences = corpus(NUMBER, without_dual(5))
    sentences[1] = replace(sentences[1], target="stem0")
    assert advise(sentences)[2] == {"5 pl"}


def test_case_and_full_stops_make_no_distinction_but_a_question_mark_does():
    def state(ending):
        sentences = corpus({"type": ["plain", "ask"]}, lambda c, type: ending[type == "ask"])
        return states(advise(sentences)[0])["ask"]

    assert state(["a", "A."]) is State.UNEXPRESSED
    assert state(["a", "a؟"]) is State.OPEN


def test_a_merger_is_tried_beside_each_other_value_and_trusted_only_where_it_holds():
    features = {"gen": ["m", "f"], "per": ["1", "3"]}

    def language(translated):
        def ending(cluster, gen, per):
            if cluster < translated[per]:
                return gen if per == "3" else "mi"
            return None

        return ending

    _, asked, needless = advise(corpus(features, language({"1": 4, "3": 0})))
    assert any(f"{c} m 3" in asked and f"{c} f 3" in asked for c in range(6))
    assert needless == {"4 f 1", "5 f 1"}
    assert advise(corpus(features, language({"1": 4, "3": 1})))[2] == {"4 f 1", "5 f 1"}


def test_a_contrast_is_tried_once_with_an_object_too():
    plain = corpus({"ten": ["past", "pres"]}, lambda cluster, ten: ten, clusters=3)
    transitive = [
        replace(s, lexical_cluster=f"t{s.lexical_cluster}", id=f"t{s.id}")
        for s in corpus({"ten": ["past", "pres"], "und.num": ["sg"]})
    ]
    asked = advise(plain + transitive)[1]
    assert asked == dict.fromkeys(["t0 past sg", "t0 pres sg"], Reason.NEW_SETTING)


def test_the_neighbours_of_a_suspect_come_first():
    sentences = corpus(NUMBER, lambda c, num: "x" if (c, num) == (5, "pl") else None)
    detection = Detection(suspects=(Suspect(17, "lacks -lar", 0.9), Suspect(99, "gone", 0.9)))
    asked = advise(sentences, detection)[1]
    assert list(asked.items())[:2] == [("5 sg", Reason.SUSPECT), ("5 dl", Reason.SUSPECT)]


def test_a_value_that_cannot_be_said_is_given_up_after_three_clusters():
    sentences = corpus(NUMBER, lambda c, num: num if c < 3 and num != "dl" else None)
    _, asked, needless = advise(sentences, set_aside=[1, 4])
    assert ("2 dl" in asked, "0 dl" in asked, needless) == (True, False, set())
    guidance, asked, needless = advise(sentences, set_aside=[1, 4, 7])
    assert (asked, needless) == ({}, {"3 dl", "4 dl", "5 dl"})
    assert states(guidance)["dl"] is State.UNSAYABLE


def test_a_corpus_without_minimal_pairs_gets_its_rare_values_asked_for():
    sentences = [
        Sentence(str(n), "", parse_dotted(f"num={'pl' if n > 16 else 'sg'}"), str(n))
        for n in range(20)
    ]
    assert list(advise(sentences)[1]) == ["17", "18", "19", "0", "1", "2"]


def test_a_default_value_counts_as_stated():
    sentences = [
        replace(s, structure=parse_dotted("")) if s.id.endswith("sg") else s for s in corpus(NUMBER)
    ]
    specification = Specification((Feature("num", tuple(map(Value, NUMBER["num"])), default="sg"),))
    assert set(states(guide(sentences, specification))) == {"sg", "dl", "pl"}


def test_each_untranslated_sentence_is_listed_once_whatever_has_been_translated():
    random = Random(0)
    for share in [0, 1, *(random.random() for _ in range(40))]:
        every = corpus(NUMBER | {"a": "xy", "b": "uv"}, lambda c, num, a, b: f"{num == 'sg'}{a}")
        sentences = [
            s if random.random() < share else replace(s, target=" ")
            for s in random.choices(every, k=random.randrange(150))
        ]
        aside = {index for index in range(len(sentences)) if random.random() < 0.1}
        guidance = advise(sentences, plural_found(0.5), set_aside=aside)[0]
        listed = [*(request.sentence for request in guidance.queue), *guidance.needless]
        blank = {index for index, sentence in enumerate(sentences) if sentence.target == " "}
        assert sorted(listed) == sorted(blank - aside)
