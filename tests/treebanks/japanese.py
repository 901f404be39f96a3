"""A small collection, made through the product's own services. It needs no parser."""

from featreview._corpora.models import Membership
from featreview._formats.conllu import read_conllu, write_conllu
from featreview._treebanks import uploads
from tests import world
from tests.syntax import glossed

TEXT = f"""\
(1) {glossed.WORDS}
    {glossed.GLOSSES}
    ‘{glossed.TRANSLATION}’

(2) Taro-ga hon-o katta
    Taro-NOM book-ACC buy-PST
    ‘Taro bought a book.’

(3) Taro-ga kita yo
    Taro-NOM come-PST
    ‘Taro came.’
"""
_ENGLISH = (glossed.ENGLISH, "Taro>2 bought>0 a>4 book>2 .>2", "Taro>2 came>0 .>2")
TREES = "".join(write_conllu(map(glossed.tree, _ENGLISH)))


def previewed(user, text=TEXT, trees=TREES):
    upload = uploads.receive(user, "japanese.txt", text.encode(), trees.encode())
    world.run_jobs()
    upload.refresh_from_db()
    return upload


def imported(user, text=TEXT, trees=TREES, **options):
    collection = uploads.confirm(previewed(user, text, trees), "Japanese", **options)
    world.run_jobs()
    return world.Visitor(Membership.objects.get(corpus=collection.corpus))


def downloaded(visitor):
    return list(read_conllu(visitor.open("treebanks:download", "conllu").getvalue()))


def heads(visitor, number=1):
    return [token.head for token in downloaded(visitor)[number - 1].tokens]
