import lxml.html

from featreview._corpora.models import Corpus, Kind


def test_treebanks_are_listed_after_the_corpora(owner, visitor):
    treebank = Corpus.objects.create(name="Welsh", kind=Kind.TREEBANK)
    treebank.memberships.create(user=owner.user, role="viewer")
    page = lxml.html.fromstring(visitor.get("/").text)
    listed = page.xpath("//ul[@class='corpora']//a/@href")
    assert listed == [owner.corpus.get_absolute_url(), treebank.get_absolute_url()]


def test_the_way_back_from_deleting_comes_first_on_the_page(owner, visitor):
    page = lxml.html.fromstring(visitor.send("delete-corpus").text)
    [form] = page.xpath("//h1/preceding::form")
    visitor.post(form.action)
    assert not Corpus.objects.get().deleted_at
