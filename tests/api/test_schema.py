import re
from collections import defaultdict

import lxml.html
import pytest
import schemathesis
from django.core.handlers.wsgi import WSGIHandler
from django.core.management import call_command
from django.core.signals import request_finished, request_started
from django.db import close_old_connections, transaction
from django.urls import reverse
from drf_spectacular.management.commands.spectacular import Command
from drf_spectacular.validation import validate_schema
from hypothesis import HealthCheck, Phase, given, settings
from schemathesis.checks import not_a_server_error
from schemathesis.specs.openapi import checks

from tests.api.program import colleague
from tests.api.routes import ALLOWED, furnish

_CHECKS = [
    not_a_server_error,
    checks.status_code_conformance,
    checks.content_type_conformance,
    checks.response_schema_conformance,
]


@pytest.fixture
def document(client):
    return client.get("/api/v1/schema/").json()


@pytest.fixture
def application():
    """Keeps the test's connection open between requests, as Django's own client does."""
    for signal in (request_started, request_finished):
        signal.disconnect(close_old_connections)
    yield WSGIHandler()
    for signal in (request_started, request_finished):
        signal.connect(close_old_connections)


def test_the_schema_is_valid_and_made_without_warnings(document, tmp_path):
    call_command(Command(), fail_on_warn=True, file=tmp_path / "schema.yaml")
    validate_schema(document)


def test_the_schema_describes_every_operation_with_its_roles(document):
    found = {
        (method.upper(), path.removeprefix("/api/v1")): operation
        for path, methods in document["paths"].items()
        for method, operation in methods.items()
    }
    assert found.keys() == ALLOWED.keys()
    for route, operation in found.items():
        assert operation["description"]
        if "{corpus_id}" in route[1]:
            assert set(operation["x-roles"]) == ALLOWED[route]


def test_the_reference_shows_every_operation_with_nothing_inline_or_from_elsewhere(visitor):
    page = lxml.html.fromstring(visitor.get(reverse("api:docs")).text)
    shown = {
        (badge.text, badge.getnext().text.removeprefix("/api/v1"))
        for badge in page.find_class("badge")
    }
    links = page.xpath("//@href | //@src")
    assert shown == set(ALLOWED)
    assert "right_form" in page.get_element_by_id("judge_pairing").text_content()
    assert not page.xpath("//script[not(@src)] | //style | //@style")
    assert all(re.match(r"#|/(?!/)", link) for link in links)
    assert {link[1:] for link in links if link[0] == "#"} <= set(page.xpath("//@id"))


def test_generated_requests_find_no_server_error_and_answers_fit_the_schema(api, owner, request):
    keys = furnish(owner)
    api.judge([keys["pairing_id"]], "c")
    colleague(owner, "ali").judge([keys["pairing_id"]], "i")
    api.post("rulings/", pairing=keys["pairing_id"], verdict="correct")
    api.post("additions/", feature="tense", value="past", form="-di")
    application = request.getfixturevalue("application")  # Django's client would undo its work.
    statuses = defaultdict(set)

    def send(case):
        case.path_parameters.update({k: v for k, v in keys.items() if k in case.path_parameters})
        if isinstance(case.body, dict) and type(case.body.get("pairing")) is int:
            case.body["pairing"] = keys["pairing_id"]
        with transaction.atomic():
            response = case.call_and_validate(headers=api.headers, checks=_CHECKS)
            transaction.set_rollback(True)
        statuses[case.operation.label].add(response.status_code)

    for result in schemathesis.openapi.from_wsgi(
        "/api/v1/schema/", application
    ).get_all_operations():
        operation = result.ok()
        has_input = len(operation.query) or len(operation.body)
        for mode in schemathesis.GenerationMode if has_input else ["positive"]:
            lean = settings(
                max_examples=3 if has_input else 1,
                phases=[Phase.generate],
                suppress_health_check=list(HealthCheck),
            )
            lean(given(operation.as_strategy(schemathesis.GenerationMode(mode)))(send))()

    assert len(statuses) == len(ALLOWED)
    assert [label for label, seen in statuses.items() if seen <= {401, 403, 404}] == []
