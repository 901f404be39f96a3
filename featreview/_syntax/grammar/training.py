"""Learning a grammar from sentence pairs."""

from collections import Counter
from collections.abc import Sequence

from featreview._engine.progress import Progress, stage, unreported
from featreview._engine.text import letter_case_of
from featreview._syntax.grammar._estimation import Extracted, estimate
from featreview._syntax.grammar._extraction import Extractor
from featreview._syntax.grammar._fluency import train_models
from featreview._syntax.grammar._linking import count_links, link
from featreview._syntax.grammar.english import vocabulary
from featreview._syntax.grammar.families import VerbFamilies, learn_families
from featreview._syntax.grammar.model import Grammar
from featreview._syntax.grammar.morphology import Morphology
from featreview._syntax.grammar.pairs import Pair

#: Memory grows by about a gigabyte for every 100,000 words.
MAX_ENGLISH_WORDS = 1_000_000


def train(
    pairs: Sequence[Pair],
    *,
    plain: bool = False,
    families: VerbFamilies | None = None,
    morphology: Morphology | None = None,
    progress: Progress = unreported,
) -> Grammar:
    """`plain` leaves the factorization out. Pairs with an empty side are passed over."""
    pairs = [pair for pair in pairs if pair.source.tokens and pair.english.tokens]
    if not pairs:
        raise ValueError("There is no sentence with a translation to learn from.")
    forms = {token.form for pair in pairs for token in pair.source.tokens}
    morphology = morphology or Morphology(letter_case_of(forms))
    verbs = learn_families(pair.english for pair in pairs) if families is None else families
    linked = link(pairs, morphology)
    words = count_links(linked)
    english = vocabulary(analysis for pair in linked for analysis in pair.analyses)
    extracted, anchors = Extracted(Counter(), {}), []
    for done, pair in enumerate(linked):
        labels = [english[form].verb_form for form in pair.english]
        found = Extractor(pair.source, pair.english, pair.heads, labels, pair.links).rules()
        extracted.counts.update(found)
        if not plain:
            anchors += (own := pair.anchors(words, verbs))
            extracted.anchors.update(dict.fromkeys(found, own))
        progress(0.1 + 0.4 * done / len(linked))
    rules, factors = estimate(extracted, anchors, stage(progress, 0.5, 1))
    models = train_models([(pair.english, pair.heads) for pair in linked], english)
    capitals = sum(pair.english.tokens[0].form[:1].islower() for pair in pairs) * 10 < len(pairs)
    return Grammar(rules, factors, words, english, models, morphology, capitals)
