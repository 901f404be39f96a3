"""The sentences of an elicitation corpus."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from featreview._engine.specification import Specification
from featreview._engine.structures import FeatureStructure


@dataclass(frozen=True, slots=True)
class Sentence:
    id: str
    #: The translation, as typed. Empty while the sentence is untranslated.
    target: str
    structure: FeatureStructure
    lexical_cluster: str
    #: The English sentence.
    source: str = ""
    #: The instruction to the translator.
    context: str = ""
    #: Columns that featreview does not use, as (header, cell): kept, and written back out.
    extra: tuple[tuple[str, str], ...] = ()


def with_defaults(sentences: Sequence[Sentence], specification: Specification) -> list[Sentence]:
    """Give each sentence the default value for every slot that the corpus uses and it lacks."""
    default_of = {f.name: f.default for f in specification.features if f.default}
    if not default_of:
        return list(sentences)
    structures = {sentence.structure for sentence in sentences}
    defaults = {
        assignment.slot: default_of[assignment.feature]
        for structure in structures
        for assignment in structure.assignments
        if assignment.feature in default_of
    }
    filled = {structure: structure.with_defaults(defaults) for structure in structures}
    return [replace(sentence, structure=filled[sentence.structure]) for sentence in sentences]
