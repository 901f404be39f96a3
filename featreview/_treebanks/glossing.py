"""A corpus as glossed text, by its judged lexicon."""

from featreview._corpora.models import Corpus
from featreview._engine.glossing import GlossedSentence
from featreview._formats.conllu import write_conllu
from featreview._reports import glossed_text
from featreview._syntax.trees import Token, Tree


def file_name(corpus: Corpus) -> str:
    return f"{corpus}, glossed.conllu"


def as_conllu(corpus: Corpus) -> bytes:
    trees = (_unparsed(each, corpus.language) for each in glossed_text.glossed(corpus))
    return "".join(write_conllu(trees)).encode()


def _unparsed(glossed: GlossedSentence, language: str) -> Tree:
    tokens = []
    for word in glossed.words:
        bare = word._replace(before="", after="")
        tokens += [Token(mark) for mark in word.before]
        tokens.append(Token(bare.segmented, misc={"Gloss": word.gloss}))
        tokens += [Token(mark) for mark in word.after]
    about = {
        "sent_id": glossed.sentence.id,
        "language": language,
        "text_en": glossed.sentence.source,
    }
    return Tree(tokens, [f"{name} = {value}" for name, value in about.items() if value])
