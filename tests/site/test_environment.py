import pytest

from featreview._site import environment


@pytest.mark.parametrize(
    ("url", "origin"),
    [
        ("https://Field.Example.org/", "https://field.example.org"),
        ("https://example.org:443", "https://example.org"),
        ("https://example.org:8443", "https://example.org:8443"),
        ("http://[::1]:8000", "http://[::1]:8000"),
        ("https://bücher.example", "https://xn--bcher-kva.example"),
    ],
)
def test_the_public_address_is_written_as_a_browser_would(url, origin):
    assert environment.origin(url) == origin


@pytest.mark.parametrize(
    ("read", "url"),
    [
        (environment.origin, "example.org"),
        (environment.origin, "https://example.org/featreview/"),
        (environment.origin, "https://example.org:port"),
        (environment.postgresql, "mysql://maria:hunter2@db/featreview"),
        (environment.postgresql, "postgres://maria:hunter2/3@db/featreview"),
        (environment.postgresql, "postgres://maria:hunter2@db"),
        (environment.redis, "db:hunter2"),
    ],
)
def test_a_bad_variable_is_named_but_not_repeated(read, url):
    with pytest.raises(SystemExit, match=r"[A-Z]+_URL must be like") as refusal:
        read(url)
    assert "hunter2" not in str(refusal.value)


def test_the_options_of_a_database_url_are_kept():
    database = environment.postgresql("postgres://maria:a%2Fb@db/field?sslmode=verify-full")
    assert (database["PASSWORD"], database["OPTIONS"]["sslmode"]) == ("a/b", "verify-full")
