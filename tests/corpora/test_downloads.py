import pytest

from featreview._corpora import downloading
from featreview._formats import pieces
from tests import world

NOTED = """\
id\ttarget\tlexical_cluster\tfeatures\tnote
s1\tev\tev\tnum=sg\t
s2\t"ev\tler"\tev\tnum=pl\t=new
s3\t\tat\tnum=pl\t
"""


def test_the_headers_and_the_quoting_allow_for_later_rows(user):
    visitor = world.Visitor(world.imported(user, NOTED))
    assert visitor.open("download-sentences", "tsv").getvalue().decode().splitlines()[:3] == [
        '"id"\t"source"\t"target"\t"lexical_cluster"\t"features"\t"context"\t"note"',
        '"s1"\t""\t"ev"\t"ev"\t"((num sg))"\t""\t""',
        '"s2"\t""\t"ev\tler"\t"ev"\t"((num pl))"\t""\t"=new"',
    ]


def test_a_download_that_fails_midway_has_begun_and_does_not_look_whole(visitor, monkeypatch):
    rows = downloading._rows

    def failing(sentences):
        for row in rows(sentences):
            if row.cells[0] == "s3":
                raise OSError("The disk is gone.")
            yield row

    monkeypatch.setattr(downloading, "_rows", failing)
    monkeypatch.setattr(pieces, "_PIECE", 1)
    sent = []
    with pytest.raises(OSError, match="disk"):
        sent.extend(visitor.open("download-sentences", "tsv"))
    assert [piece.split()[0] for piece in sent] == [b"id", b"s1", b"s2", b"ERROR:"]
