"""Sentence pairs as rules see them: symbols, heads and links."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache

from featreview._syntax.grammar._alignment import Places, align, completed
from featreview._syntax.grammar._factorization import Anchor
from featreview._syntax.grammar.english import Analysis, analyse
from featreview._syntax.grammar.families import VerbFamilies, families_of
from featreview._syntax.grammar.morphology import Morphology
from featreview._syntax.grammar.pairs import Pair
from featreview._syntax.grammar.words import NOTHING, WordTable


@dataclass(slots=True)
class LinkedPair:
    source: list[str]
    #: Empty where none is given.
    lemmas: list[str]
    analyses: list[Analysis]
    #: Places, with -1 for a root.
    heads: list[int]
    links: Places

    @property
    def english(self) -> list[str]:
        return [form for form, _, _ in self.analyses]

    def anchors(self, words: WordTable, verbs: VerbFamilies) -> list[Anchor]:
        """Links to content words. A word with several such links keeps its most frequent one."""
        ranked = sorted(
            (-words.counts[self.source[s], self.analyses[e][0]], s, e) for s, e in self.links
        )
        anchors = []
        for s, e in sorted(completed(set(), [(s, e) for _, s, e in ranked if self.analyses[e][1]])):
            form, lexeme, tag = self.analyses[e]
            if lexeme and (families := families_of(lexeme, verbs)):
                anchors.append(
                    Anchor.of(self.source[s], self.lemmas[s], form, lexeme, tag, families)
                )
        return anchors


def link(pairs: Sequence[Pair], morphology: Morphology) -> list[LinkedPair]:
    """Links given for a word that the lexicon cuts up are set aside, and learned for its parts."""
    pieces_of, spell = cache(morphology.pieces), cache(morphology.spell)
    linked, unfinished = [], []
    for pair, analyses in zip(pairs, analyse([pair.english for pair in pairs]), strict=True):
        source: list[str] = []
        lemmas, places = [], {}
        for number, token in enumerate(pair.source.tokens, 1):
            pieces = pieces_of(token.form)
            if len(pieces) == 1:
                places[number] = len(source)
            source += [piece.symbol_in(pair.structure) for piece in pieces]
            is_bare = len(pieces) == 1 and token.lemma and source[-1] == spell(token.form)
            lemmas += [spell(token.lemma)] if is_bare else [""] * len(pieces)
        heads = [(token.head or 0) - 1 for token in pair.english.tokens]
        links = {(places[s], e - 1) for s, e in pair.links or () if s in places}
        linked.append(LinkedPair(source, lemmas, analyses, heads, links))
        unfinished.append(pair.links is None or pair.links_are_partial or len(places) < len(source))
    if any(unfinished):
        # By lemma, so that "likes" and "like" share their evidence.
        english = [[x.lemma if x else form for form, x, _ in each.analyses] for each in linked]
        learned = align([each.source for each in linked], english)
        for each, own, is_unfinished in zip(linked, learned, unfinished, strict=True):
            if is_unfinished:
                each.links = completed(each.links, sorted(own)) if each.links else own
    return linked


def count_links(pairs: Sequence[LinkedPair]) -> WordTable:
    counts: Counter[tuple[str, str]] = Counter()
    for pair in pairs:
        english = pair.english
        rows, columns = {s for s, _ in pair.links}, {e for _, e in pair.links}
        counts.update([(pair.source[s], english[e]) for s, e in pair.links])
        counts.update([(word, NOTHING) for s, word in enumerate(pair.source) if s not in rows])
        counts.update([(NOTHING, word) for e, word in enumerate(english) if e not in columns])
    return WordTable(counts)
