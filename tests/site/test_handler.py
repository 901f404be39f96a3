import pytest
from django.test import RequestFactory

from featreview._site.handler import Handler


def status(parameter, query):
    environ = RequestFactory().get(f"/static/deck.js?{query}").environ
    environ["CONTENT_TYPE"] = f"application/json; {parameter}"
    answers = []
    b"".join(Handler()(environ, lambda status, headers: answers.append(status)))
    return int(answers[0].split()[0])


@pytest.mark.parametrize("charset", ["hex", "rot13", "zlib", "undefined", "idna"])
@pytest.mark.parametrize("query", ["", "q=%ff"])
def test_a_charset_that_is_not_for_text_is_a_bad_request(charset, query):
    assert status(f"charset={charset}", query) == 400


def test_so_is_a_parameter_in_an_unknown_charset():
    assert status("name*=nonsense''%ff", "") == 400


@pytest.mark.django_db(transaction=True)
def test_other_charsets_pass():
    charsets = ("utf-8", "latin-1", "no-such-charset")
    assert [status(f"charset={charset}", "q=%ff") for charset in charsets] == [200] * 3
