from hypothesis import strategies as st

from featreview._formats.arpa import write_counts
from featreview._syntax.lm import Options
from featreview._syntax.lm.counts import count
from featreview._syntax.lm.events import Events
from featreview._syntax.trees import Token, Tree


def tree(text):
    """Each word is FORM:HEAD, and perhaps :RELATION, :TAG and :NUMBER."""
    tokens = []
    for word in text.split():
        form, head, relation, tag, number = (*word.split(":"), "", "", "")[:5]
        feats = {"Number": number} if number else {}
        tokens.append(Token(form, upos=tag, feats=feats, head=int(head), deprel=relation))
    return Tree(tokens)


def counted(trees, order, **options):
    """The n-grams up to that order, as SRILM would get them."""
    text = b"".join(write_counts(count(Events.of(trees, Options(**options)), order))).decode()
    return {line.split("\t")[0]: int(line.split("\t")[1]) for line in text.splitlines()}


def arcs(trees, **options):
    return {ngram for ngram in counted(trees, 2, end_symbols=False, **options) if " " in ngram}


@st.composite
def _trees(draw):
    words = draw(st.lists(st.sampled_from("aaabbcde"), min_size=1, max_size=7))
    return Tree([Token(word, head=draw(st.integers(0, n))) for n, word in enumerate(words)])


treebanks = st.lists(_trees(), min_size=1, max_size=12)
options = st.builds(Options, strings=st.booleans(), end_symbols=st.booleans())
orders = st.integers(1, 5)
