"""A dense elicitation corpus in a made-up language: few lexical clusters, many sentences each."""

from dataclasses import dataclass, replace
from itertools import product
from random import Random

from benchmarks.made_up._language import Language
from featreview._engine.sentences import Sentence
from featreview._engine.structures import Assignment, FeatureStructure

_NOUNS = 14
#: Without spaces, each sentence is lengthened by words from a vocabulary this large.
_ASIDES, _VOCABULARY = 7, 5000
#: The share of wrong translations that come from another lexical cluster.
_FROM_ELSEWHERE = 0.2


@dataclass(frozen=True)
class PlantedCorpus:
    sentences: tuple[Sentence, ...]
    #: The indices of the sentences that were given another sentence's translation.
    wrong: frozenset[int]
    stems: frozenset[str]


def dense_corpus(
    language: Language, *, clusters: int = 16, size: int = 60, wrong: float = 0.02
) -> PlantedCorpus:
    """Up to `size` sentences a cluster, over the language's slots. Every other one has an `und`."""
    random = Random(f"corpus {language.seed}")
    sentences: list[Sentence] = []
    stems = set()
    grids = [_structures(language, lacking="und"), _structures(language)]
    for cluster in range(clusters):
        grid = grids[cluster % 2]
        roles = grid[0].roles
        nouns = random.sample(range(_NOUNS if language.spaces else _VOCABULARY), len(roles))
        lemmas = {"": f"verb {cluster}"}
        lemmas |= {role: f"noun {n}" for role, n in zip(roles, nouns, strict=True)}
        count = 0 if language.spaces else _ASIDES
        asides = [f"aside {n}" for n in random.sample(range(_VOCABULARY), count)]
        stems |= {language.stem(lemma) for lemma in (*lemmas.values(), *asides)}
        for structure in random.sample(grid, min(size, len(grid))):
            target = language.translate(structure, lemmas, asides)
            sentences.append(Sentence(f"s{len(sentences) + 1}", target, structure, f"c{cluster}"))
    spoilt = frozenset(random.sample(range(len(sentences)), round(wrong * len(sentences))))
    return PlantedCorpus(
        tuple(
            _mistranslate(sentence, sentences, random) if index in spoilt else sentence
            for index, sentence in enumerate(sentences)
        ),
        spoilt,
        frozenset(stems),
    )


def _structures(language: Language, lacking: str | None = None) -> list[FeatureStructure]:
    choices = [
        [Assignment(*slot, value) for group in groups for value in group]
        for slot, groups in language.groups.items()
        if slot.context != lacking
    ]
    structures = [FeatureStructure.of(assignments) for assignments in product(*choices)]
    if not (fronting := language.fronting):
        return structures
    # As in a real questionnaire, there are fewer questions than statements.
    random = Random(f"questions {language.seed}")
    return [
        structure
        for structure in structures
        if structure.value(*fronting[:2]) not in fronting.values or random.random() < 1 / 2
    ]


def _mistranslate(sentence: Sentence, sentences: list[Sentence], random: Random) -> Sentence:
    is_near = random.random() >= _FROM_ELSEWHERE
    others = [other for other in sentences if other.target != sentence.target]
    fitting = [o for o in others if (o.lexical_cluster == sentence.lexical_cluster) == is_near]
    return replace(sentence, target=random.choice(fitting or others).target)
