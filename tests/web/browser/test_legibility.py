"""The page's words and figures can be found and read."""

import pytest
from playwright.sync_api import expect
from visitor import Visitor

DEVICES = b"Hours,Censoring Indicator,Count,Oven\n5000,Censored,30,10\n1298,Failed,1,40\n1390,Failed,1,40\n"


def test_a_message_speaks_of_the_form_and_not_of_the_command(user):
    user.open("nomogram?formula=V=I*R")
    expect(user.page.locator(".stale")).to_contain_text("Give it one with “Ranges”, or fix it with “Constants”.")
    user.open("mission?mean=300&duration=500+h")
    expect(user.page.locator(".stale")).to_contain_text("not '500 h'. Leave out the unit")


def test_a_reading_may_be_typed_with_its_unit(user):
    user.open("exponential")
    user.paste("Hours\n400\n600\n")
    user.unfold("Fit")
    user.type("Read at", "500 h")
    expect(user.page.locator(".figures")).to_contain_text("63.2")  # 1 - 1/e


def test_a_line_of_numbers_is_split_as_it_is_meant(user):
    user.open("weibull")
    with user.page.expect_request("**/*.preview") as asked:
        user.field("Read at").fill("5 20 000, 1,5; 12\u202f500 700 ")
    assert asked.value.post_data_json["at"] == ["5", "20000", "1,5", "12500", "700"]


@pytest.mark.parametrize("style", ["slide", "report"])
def test_the_figures_that_a_sheet_leaves_out_are_on_the_page(user, style):
    user.open("weibull")
    user.type("Read at", "5")
    user.field("Style").select_option(style)
    user.wait()
    expect(user.page.locator(".figures").get_by_role("rowheader", name="F(5)")).to_be_visible()


def test_a_number_stays_with_its_unit(user):
    user.open("exponential")
    user.paste("Hours\n100\n300\n")
    assert "=\u00a0200.0\u00a0h" in user.headline.text_content()


def test_four_columns_fit_and_a_further_one_in_question_is_brought_into_view(user):
    user.page.set_viewport_size({"width": 1400, "height": 900})
    user.open("weibull")
    user.drop("devices.csv", DEVICES)
    expect(user.field("Role of Oven")).to_be_in_viewport(ratio=0.99)
    user.paste(
        "Serial number\tInspector\tCustomer\tRemarks\tHours\tflag\n" + "A\tB\tC\tD\t5\t1\nE\tF\tG\tH\t7\t0\n" * 2
    )
    expect(user.field("Role of flag")).to_be_in_viewport(ratio=0.9)


def test_on_a_phone_the_form_is_one_touch_away(browser, server):
    with browser.new_context(viewport={"width": 375, "height": 700}, has_touch=True, is_mobile=True) as context:
        page = Visitor(context.new_page(), server.address).page
        page.goto(f"{server.address}#weibull")
        expect(page.locator(".viewer-hint")).to_have_text("Touch the chart to read its scales.")
        page.get_by_role("button", name="Your data and options").tap()
        expect(page.locator(".inlet")).to_be_in_viewport()
