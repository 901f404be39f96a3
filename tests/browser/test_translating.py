from playwright.sync_api import expect

from tests.browser import steps


def made_up(english):
    """Each word backwards: a language that makes just the distinctions that English does."""
    return " ".join(word[::-1] for word in english.lower().strip(".?!").split())


def test_from_the_empty_home_page_through_translating_to_judging(page, new_page):
    page.get_by_role("link", name="Start from the questionnaire").click()
    page.get_by_label("Language").fill("Hsilgne")
    page.get_by_label("At most this many sentences").fill("24")
    page.get_by_label("Special letters").fill("ŋ")
    page.get_by_role("button", name="Make the corpus").click()
    expect(page.get_by_text("still open")).to_be_visible()
    sketch = page.url
    phone = new_page(**steps.PHONE)
    steps.join(phone, steps.invite(page, "Amina", "translator"))
    field, english = phone.get_by_label("Your translation"), phone.locator(".claim h1")

    # A draft outlives a reload, a special letter lands at the cursor, and undo gives it all back.
    field.fill("a")
    phone.get_by_role("button", name="ŋ").tap()
    phone.reload()
    expect(field).to_have_value("aŋ")
    phone.wait_for_load_state("networkidle")
    phone.context.set_offline(True)
    steps.translate(phone, "")
    phone.keyboard.press("ArrowUp")
    expect(field).to_have_value("aŋ")
    field.fill("")
    phone.get_by_role("button", name="Undo").tap()
    expect(field).to_have_value("aŋ")
    field.fill("")
    steps.translate(phone, made_up(english.inner_text()))
    expect(phone.locator("#saving")).to_contain_text("Not saved yet: 3")
    phone.context.set_offline(False)

    finished = phone.get_by_role("heading", name="That is all for now")
    translated = 1
    while True:
        english.or_(finished).filter(visible=True).wait_for()
        if finished.is_visible():
            break
        steps.translate(phone, made_up(english.inner_text()))
        translated += 1

    page.goto(sketch + "sentences/")
    expect(page.locator("#list .target")).to_have_count(translated)
    page.goto(sketch)
    page.get_by_role("link", name="Judge the pairings").click()
    steps.press(page, "1")
    steps.wait_until_saved(page)
    assert steps.download_json(page, "judgements")[0]["verdict"] == "correct"
