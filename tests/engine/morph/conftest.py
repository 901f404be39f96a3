import pytest

from featreview._engine.sentences import Sentence
from featreview._engine.structures import Assignment, FeatureStructure, split_dotted


@pytest.fixture
def corpus():
    """Makes sentences of (lexical cluster, "act.num=pl ten=past", translation[, source])."""

    def structure(features):
        pairs = (feature.split("=") for feature in features.split())
        return FeatureStructure.of(Assignment(*split_dotted(path), value) for path, value in pairs)

    def make(rows):
        return [
            Sentence(f"s{n}", target, structure(features), cluster, *source)
            for n, (cluster, features, target, *source) in enumerate(rows)
        ]

    return make
