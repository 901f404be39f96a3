"""The paper's aligner: two words are linked if they have the same root form."""

import re
from collections import defaultdict

from featreview._syntax.english import words
from featreview._syntax.examples import Example, Link
from featreview._syntax.trees import Tree


def align_classic(example: Example, english: Tree) -> set[Link]:
    """The paper is silent on a root that occurs twice: its occurrences are paired in order."""
    places = defaultdict(list)
    for number, token in enumerate(english.tokens, 1):
        for root in words.roots(words.plain(token.form)):
            places[root].append(number)
    links: set[Link] = set()
    taken: set[int] = set()
    for number, gloss in enumerate(example.word_glosses, 1):
        for morph in dict.fromkeys([gloss, *re.split(r"[-=.]", gloss)]):
            roots = words.roots(words.plain(morph))
            if found := sorted({place for root in roots for place in places[root]}):
                chosen = next((place for place in found if place not in taken), found[-1])
                taken.add(chosen)
                links.add((number, chosen))
    return links
