import json

import pytest
from playwright.sync_api import expect

from tests.browser import steps
from tests.browser.prepared import prepare
from tests.world import CORPUS


@pytest.fixture(scope="module")
def prepared(installed, tmp_path_factory):
    def detect(linguist):
        corpus = linguist.finish(linguist.upload(CORPUS))
        linguist.call("POST", f"corpora/{corpus}/runs/", json={"method": "classic"})
        linguist.wait_for(f"corpora/{corpus}/runs/2/", "done")

    return prepare(tmp_path_factory.mktemp("detected"), installed, detect)


@pytest.fixture
def judging(page):
    """The owner's judging page, on a run with six pairings."""
    page.goto("/corpora/1/judge/")
    page.wait_for_load_state("networkidle")
    return page


def saved(page):
    return [row["verdict"] for row in steps.download_json(page, "judgements")]


def tap(page, *names):
    for name in names:
        page.get_by_role("button", name=name, exact=True).tap()


def test_keys_go_by_position_and_neither_a_double_nor_a_held_press_judges_unseen(judging):
    keys = """presses => presses.forEach(press =>
        document.body.dispatchEvent(new KeyboardEvent("keydown", {...press, bubbles: true})))"""
    judging.wait_for_selector("#undo:not([aria-disabled=true])")
    judging.evaluate(keys, [{"code": "Digit2", "key": "۲"}] * 2)
    judging.wait_for_selector("#undo[aria-disabled=false]")
    judging.evaluate(keys, [{"code": "Digit2", "repeat": True}, {"code": "KeyS", "key": "ы"}])
    steps.press(judging, "c")
    judging.keyboard.type("1 is typed")
    judging.keyboard.press("Enter")
    steps.press(judging, "3")
    steps.wait_until_saved(judging)
    rows = steps.download_json(judging, "judgements")
    assert [(row["verdict"], row["comment"]) for row in rows] == [
        ("ambiguous", ""),
        ("skipped", ""),
        ("incorrect", "1 is typed"),
    ]


def test_unsaved_verdicts_survive_a_reload_and_are_saved_once(judging):
    def lose_the_answer(route):
        route.fetch()
        route.abort()

    judging.route("**/verdict/", lose_the_answer)
    seen = steps.press(judging, "123")
    expect(judging.locator("#saving")).to_contain_text("Not saved yet: 3")
    judging.reload()
    expect(judging.locator("#saving")).to_contain_text("Not saved yet: 3")
    expect(judging.locator("#count")).to_have_text("4 of 6")
    assert steps.claim_on(judging) not in seen
    judging.unroute_all(behavior="wait")
    steps.wait_until_saved(judging)
    assert saved(judging) == ["correct", "ambiguous", "incorrect"]


def test_verdicts_wait_while_she_is_signed_out(judging):
    cookies = judging.context.cookies()
    judging.context.clear_cookies(name="featreview_session")
    steps.press(judging, "1")
    expect(judging.locator("#saving")).to_contain_text("Open your link again")
    judging.context.add_cookies(cookies)
    steps.wait_until_saved(judging)
    assert saved(judging) == ["correct"]


def test_three_judges_and_an_adjudicator(judging, new_page):
    owner = judging
    amina, bo, chen, dara = new_page(), new_page(), new_page(**steps.PHONE), new_page()
    for page, name in ((amina, "Amina"), (bo, "Bo"), (chen, "Chen")):
        steps.join(page, steps.invite(owner, name))
    steps.join(dara, steps.invite(owner, "Dara", "adjudicator"))

    steps.press(amina, "111231")
    steps.press(bo, "113232")
    tap(chen, "Correct", "Incorrect")
    steps.wait_until_saved(chen)
    chen.context.set_offline(True)
    tap(chen, "Incorrect", "Correct", "Undo", "Ambiguous", "Incorrect", "Incorrect")
    expect(chen.locator("#saving")).to_contain_text("Not saved yet: 6")
    chen.context.set_offline(False)
    for page in (amina, bo, chen):
        expect(page.get_by_role("heading", name="That is all for now")).to_be_visible()

    # By pairing: CCC, CCX, CXX, AAA, XXX, and CAX, which has no majority.
    before = steps.download_json(owner, "tallies")[0]
    assert [before[key] for key in ("correct", "ambiguous", "incorrect", "disputed")] == [
        2,
        1,
        2,
        1,
    ]
    steps.go_to(dara, "Tallies")
    dara.get_by_role("link", name="Disagreements").click()
    expect(dara.get_by_role("heading", name="Disagreements (3)")).to_be_visible()
    dara.get_by_role("button", name="Rule Correct").first.click()
    expect(dara.get_by_role("heading", name="Disagreements (2)")).to_be_visible()

    columns = ("correct", "ambiguous", "incorrect", "precision_percent", "lenient_percent")
    assert {
        row["name"]: [row[column] for column in columns]
        for row in steps.download_json(owner, "tallies")
        if row["scope"] in ("overall", "judge")
    } == {
        "": [3, 1, 2, 50.0, 66.7],
        "Amina": [4, 1, 1, 66.7, 83.3],
        "Bo": [2, 2, 2, 33.3, 66.7],
        "Chen": [1, 1, 4, 16.7, 33.3],
    }
    # Of the 18 pairs of verdicts, 11 agree; by chance (7² + 4² + 7²) / 18² would.
    link = owner.locator("a[href$='tallies.json']")
    raw, fleiss, *_ = json.loads(steps.download(owner, link))["agreement"]
    assert (raw["value"], fleiss["value"]) == (0.6111, 0.4)


def test_a_second_tab_does_not_ask_what_the_first_has_answered(judging):
    other = judging.context.new_page()
    other.goto(judging.url)
    [answered] = steps.press(judging, "1")
    expect(other.locator(".claim")).not_to_have_attribute("data-key", answered)
