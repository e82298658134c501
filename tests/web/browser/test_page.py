"""The page, as a user goes through it."""

import io
import math
import re
import shlex
from pathlib import Path

import openpyxl
import pypdfium2 as pdfium
import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect
from sheets import DATA
from visitor import PATIENCE_MS

import abaques
from abaques import catalogue
from abaques.web.examples import chart_examples

BENCH = "Hours\tCycles\tStatus\n400\t10\tF\n800\t30\tF\n1200\t50\tS\n1600\t60\tF\nTotal\t150\t\n"
DOUBTFUL = "Hours\tFlag\n100\t1\n200\t0\n300\t1\n400\t1\n500\t0\n"
NASTY = "<img src=x onerror=alert(1)></svg><script>alert(2)</script>"


def test_every_chart_opens_from_the_gallery_with_its_picture(user):
    page = user.page
    page.goto(user.address)
    for chart in catalogue.NAMES:
        card = page.locator(f".card[data-chart='{chart}']").first
        card.scroll_into_view_if_needed()
        assert card.locator("img").evaluate("picture => picture.decode().then(() => picture.naturalWidth)") > 0
        card.click()
        user.wait()
        assert page.locator(".stale").text_content() == "", chart
        expect(page.locator(".viewer-picture svg")).to_be_visible()
        page.go_back()


@pytest.mark.parametrize("chart", catalogue.NAMES)
def test_the_form_and_the_address_carry_every_example_unchanged(user, chart):
    # The sheets are not what is asked about here, so the server is spared them.
    user.page.route("**/*.preview", lambda route: route.fulfill(status=422, json={"error": "Not drawn."}))
    declaration = catalogue.declaration(chart)
    for example in chart_examples(chart):
        with user.page.expect_request("**/*.preview"):
            user.page.goto(f"{user.address}#{chart}/{example.name}")
        with user.page.expect_request("**/*.preview") as asked:
            user.page.reload()
        sent = asked.value.post_data_json
        assert sent.pop("upload", {}).get("name") == (example.upload and example.upload.name)
        for name in {*sent, *example.options}:
            option = declaration.options[name]
            wanted, got = (option.read(values.get(name)) for values in (example.options, sent))
            assert got == wanted or repr(got).replace("'", "") == repr(wanted).replace("'", ""), (example.name, name)


def test_paste_fix_a_role_and_download(user, run):
    user.open("exponential")
    user.paste(BENCH)
    user.field("Role of Hours").select_option(label="Values")
    expect(user.headline).to_contain_text("1333")  # 4000 hours over 3 failures
    expect(user.page.locator(".is-left-out")).to_contain_text("Total")
    user.field("Role of Cycles").select_option(label="Values")
    expect(user.headline).to_contain_text("50.0")
    user.field("Role of Status").select_option(label="Ignore")
    expect(user.headline).to_contain_text("37.5")
    assert "equipment" not in user.page.locator(".viewer-picture").text_content()  # the example's title has gone

    name, pdf = user.download("Download PDF")
    data_name, data = user.download("Save")
    Path(data_name).write_bytes(data)
    user.page.get_by_text("Command or Python").click()
    user.page.clock.install()
    user.page.clock.pause_at("2100-01-01")  # or the button would soon read Copy again
    user.page.get_by_role("button", name="Copy").click()
    expect(user.page.get_by_role("button", name="Copied")).to_be_visible()
    assert run(shlex.split(user.page.evaluate("navigator.clipboard.readText()"))[1:]).status == 0
    assert Path(name).read_bytes() == pdf


def test_each_kind_of_file_downloads(user):
    user.open("mission")
    starts = {"SVG": b"<?xml", "PNG": b"\x89PNG", "Web page": b"<!doctype html>", "Chart file": b"format = 1"}
    files = {button: user.download(button) for button in starts}
    assert [name for name, _ in files.values()] == ["mission.svg", "mission.png", "mission.html", "mission.toml"]
    assert all(files[button][1].startswith(start) for button, start in starts.items())


def test_a_doubt_is_settled_with_a_click(user):
    user.open("exponential")
    user.paste(DOUBTFUL)
    expect(user.page.get_by_role("button", name="Download PDF")).to_be_disabled()
    user.page.locator(".problem").get_by_role("button", name="failures are the rows with 1").click()
    expect(user.headline).to_contain_text("500.0")  # 1500 hours over 3 failures
    expect(user.page.locator(".problem")).to_be_empty()


def test_a_workbook_dropped_on_the_gallery_goes_to_the_chart_that_is_chosen(user):
    book, content = openpyxl.Workbook(), io.BytesIO()
    for row in (["Length"], [10], [12], [17]):
        book.active.append(row)
    book.save(content)
    user.page.goto(user.address)
    user.page.locator(".card").first.wait_for()
    user.drop("lengths.xlsx", content.getvalue())
    expect(user.page.locator(".card[data-chart=sampling-plan]")).to_be_hidden()
    user.page.locator(".card[data-chart=normal]").first.click()
    expect(user.headline).to_contain_text("13.0")
    assert "Resistance" not in user.page.locator(".viewer-picture").text_content()


def test_an_error_stands_beside_its_field_and_the_last_sheet_stays(user):
    user.open("mission?mean=300&duration=60")
    answer = f"{100 * math.exp(-60 / 300):.2f}"
    user.type("Duration", "soon")
    expect(user.field("Duration")).to_have_attribute("aria-invalid", "true")
    expect(user.field("Duration")).to_have_accessible_description(re.compile("“Duration” takes a number, not 'soon'"))
    expect(user.page.locator(".viewer-picture")).to_contain_text(answer)
    user.type("Duration", "150")
    expect(user.page.locator(".viewer-picture")).to_contain_text(f"{100 * math.exp(-0.5):.2f}")
    expect(user.page.locator("[aria-invalid]")).to_have_count(0)


def test_an_error_opens_the_fold_that_holds_its_field(user):
    user.open("cave?margin=wide")
    expect(user.page.locator("#option-margin-error")).to_be_visible()


def test_a_note_is_shown(user):
    user.open("interval?n=20&defects=1")
    note = abaques.interval(n=20, defects=1).result.notes[0]
    expect(user.page.get_by_label("Notes")).to_contain_text(note.partition("--")[0])


def test_a_slow_reply_is_never_shown_after_a_newer_request(user):
    user.open("mission?mean=100&duration=10")
    user.page.evaluate(
        """() => {
            const [real, answer] = [window.fetch, document.querySelector(".answer")];
            const released = new Promise((release) => { window.release = release; });
            window.fetch = (path, request) => released.then(() => real(path, { ...request, signal: null }));
            window.shown = [];
            new MutationObserver(() => shown.push(answer.firstChild.textContent)).observe(answer, { childList: true });
        }"""
    )
    user.field("Duration").fill("20")
    user.field("Duration").fill("30")
    user.page.evaluate("release()")
    user.wait()
    [shown] = user.page.evaluate("shown")
    assert f"{100 * math.exp(-0.3):.2f}" in shown


def test_a_reply_that_never_comes_is_given_up(user):
    user.open("mission?mean=100&duration=10")
    user.page.route("**/*.preview", lambda route: '"20"' in route.request.post_data or route.continue_())
    user.field("Duration").fill("20")
    user.type("Duration", "30")
    expect(user.headline).to_contain_text(f"{100 * math.exp(-0.3):.2f}")


def test_reload_and_back_keep_the_options_and_the_address_holds_no_data(user):
    page = user.page
    user.open("exponential")
    user.paste("Hours\n7771\n7773\n")
    page.get_by_text("Fit", exact=True).click()
    user.type("Suspensions", "7000")
    user.type("Title", "Lot 4 & 5")
    bookmark = page.url
    assert not re.search("777|7000|Hours", bookmark)
    page.reload()
    expect(user.field("Title")).to_have_value("Lot 4 & 5")
    expect(user.headline).to_contain_text(re.compile(r"11\s?27\d"))
    page.go_back()
    expect(user.field("Title")).to_have_value("")
    page.go_back()
    expect(user.headline).to_contain_text("7772")
    page.go_back()
    expect(page.locator(".about")).to_contain_text("equipment.csv")

    user.open(bookmark.partition("#")[2])
    expect(page.locator(".about")).to_contain_text("not your data")
    user.drop("again.csv", b"Hours\n7771\n7773\n")
    expect(page.locator(".viewer-picture")).to_contain_text("Lot 4 & 5")


def test_the_users_text_stays_text(user):
    user.open("weibull")
    user.drop(NASTY.replace("/", "") + ".csv", f"Hours,{NASTY}\n1,a\n2,{NASTY}\n4,c\n".encode())
    user.type("Title", NASTY)
    user.type("Confidence", NASTY)
    user.type("Confidence", "")
    expect(user.page.locator(".table")).to_contain_text(NASTY)
    expect(user.page.locator(".viewer-picture title")).to_have_text(NASTY)
    assert user.page.locator("main img, main script").count() == 0


def test_it_works_under_any_path_of_a_site(user, server):
    def as_a_proxy(route):
        inner = route.request.url.partition("/tools/charts/")[2]
        route.fulfill(response=route.fetch(url=server.address + inner, timeout=PATIENCE_MS))

    asked = []
    user.page.on("request", lambda request: asked.append(request.url))
    user.page.route("**/tools/charts/**", as_a_proxy)
    user.page.goto(f"{user.address}tools/charts/#mission")
    expect(user.headline).to_be_visible()
    user.page.evaluate("document.fonts.ready.then(() => true)")
    assert all("/tools/charts/" in url for url in asked)
    user.page.goto("about:blank")
    user.page.unroute_all(behavior="ignoreErrors")


def test_it_prints_the_sheet_alone_at_true_size(user):
    user.open("loglog?x_range=1:1000&y_range=1:100&module=40&page=A5&landscape=true")
    [printed] = pdfium.PdfDocument(user.page.pdf(prefer_css_page_size=True))
    [true] = pdfium.PdfDocument(
        abaques.loglog(x_range=(1, 1000), y_range=(1, 100), module=40, page="A5", landscape=True).to_bytes()
    )
    inked = [
        page.render(scale=4).to_pil().convert("L").point(lambda grey: grey < 200).getbbox() for page in (printed, true)
    ]
    assert inked[0] == pytest.approx(inked[1], abs=3)  # in pixels of 0.09 mm


def test_it_works_by_keyboard(user):
    page = user.page
    page.goto(user.address)

    def tab_to(selector):
        page.locator(selector).first.wait_for()
        for _ in range(80):
            page.keyboard.press("Tab")
            if page.locator(f"{selector}:focus").count():
                return
        pytest.fail(f"Tab does not reach {selector}")

    tab_to(".card[data-chart=mission]")
    page.keyboard.press("Enter")
    tab_to("#option-duration")
    page.keyboard.type("150")
    expect(user.headline).to_contain_text(f"{100 * math.exp(-0.5):.2f}")
    tab_to(".primary")
    with page.expect_download():
        page.keyboard.press("Enter")
    tab_to(".viewer-paper")
    page.keyboard.press("ArrowRight")
    expect(page.locator(".viewer-paper").get_by_role("status")).to_contain_text("%")


@pytest.mark.parametrize("width", [1440, 320])
def test_it_fits_the_window_and_axe_finds_nothing_serious(user, width, tmp_path):
    page = user.page
    page.set_viewport_size({"width": width, "height": 800})

    def check():
        page.evaluate("for (const fold of document.querySelectorAll('details')) fold.open = true")
        assert page.evaluate("document.documentElement.scrollWidth") <= width
        found = Axe().run(page, {"exclude": [".viewer-picture"]}).response["violations"]
        assert [(each["id"], each["nodes"][0]["html"]) for each in found if each["impact"] != "minor"] == []

    page.goto(user.address)
    page.locator(".card").first.wait_for()
    check()
    user.open("weibull/weibull-pumps")
    check()
    user.paste(DOUBTFUL)
    check()
    user.open("nomogram")
    check()
    page.goto(abaques.weibull(DATA / "relays.csv").save(tmp_path / "chart.html").as_uri())
    check()
