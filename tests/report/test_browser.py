"""The report in headless Chromium. Tests of `report` hold for any report: AUDITOR_TEST_REPORT names another."""

import json
import os
from pathlib import Path
from urllib.parse import quote, urlsplit

import pytest
from selenium import webdriver
from selenium.webdriver import ActionChains, Keys
from selenium.webdriver.support.ui import Select, WebDriverWait

from auditor.report.paths import page_of
from tests.support.reports import HOSTILE, ODD_NAME, hostile, left_open, proved, published, refuted, serving

FLAGS = (
    "--headless --disable-gpu --disable-quic --no-first-run --disable-background-networking "
    "--disable-component-update --disable-sync --disable-dev-shm-usage --hide-scrollbars"
)
PAGES_SAMPLED = 40


class Browser(webdriver.Chrome):
    def one(self, selector):
        return self.find_element("css selector", selector)

    def texts(self, selector):
        return self.execute_script(
            "return [...document.querySelectorAll(arguments[0])].map(e => e.textContent)", selector
        )

    def press(self, *keys):
        ActionChains(self).send_keys(*keys).perform()

    def emulate(self, width=1200, scheme="light"):
        metrics = {"width": width, "height": 800, "deviceScaleFactor": 1, "mobile": False}
        self.execute_cdp_cmd("Emulation.setDeviceMetricsOverride", metrics)
        features = [{"name": "prefers-color-scheme", "value": scheme}]
        self.execute_cdp_cmd("Emulation.setEmulatedMedia", {"features": features})

    def until(self, condition):
        WebDriverWait(self, 20, 0.02).until(lambda _: condition())


@pytest.fixture(scope="module")
def chromium(program):
    options = webdriver.ChromeOptions()
    options.binary_location = program("chromium")
    for flag in FLAGS.split() + ["--no-sandbox"] * (hasattr(os, "geteuid") and os.geteuid() == 0):
        options.add_argument(flag)
    with Browser(options, webdriver.ChromeService(program("chromedriver"))) as browser:
        yield browser


@pytest.fixture
def browser(chromium):
    chromium.emulate()
    yield chromium
    assert chromium.get_log("browser") == []


@pytest.fixture(scope="module")
def sample(tmp_path_factory):
    many = [left_open(f"A9{i:05}", title=f"Example {i}") for i in range(120)]
    return published(tmp_path_factory.mktemp("data"), [proved(), refuted(), hostile(), *many])


@pytest.fixture(scope="module")
def report(existing_report, request):
    return Path(existing_report).resolve() if existing_report else request.getfixturevalue("sample")


@pytest.fixture(scope="module")
def claims(report):
    return json.loads((report / "claims.json").read_text())["claims"]


@pytest.fixture(params=["file", "http"])
def front(request, report):
    if request.param == "file":
        yield (report / "index.html").as_uri()
    else:
        with serving(report) as server:
            yield server.url


def counted(browser):
    return int(browser.one("#count").text.split()[-2].replace(",", ""))


def test_filters_live_in_the_address_and_survive_reload_and_back(browser, front, claims):
    expected = sum(claim["verdict"] == "proved" for claim in claims)
    browser.get(front)
    assert counted(browser) == len(claims)
    assert browser.one(".tile.proved strong").text == f"{expected:,}"
    browser.one(".tile.proved").click()
    assert urlsplit(browser.current_url).query == "verdict=proved"
    browser.refresh()
    assert counted(browser) == expected
    assert set(browser.texts("tbody .badge")) == {"proved"}
    Select(browser.one("[name=verdict]")).select_by_value("")
    assert counted(browser) == len(claims)
    browser.back()
    browser.until(lambda: counted(browser) == expected)


def test_the_keyboard_leads_from_a_search_to_the_page(browser, front, claims):
    wanted = next(claim["sequence"] for claim in claims if claim["verdict"] == "proved")
    browser.get(front)
    browser.press(Keys.TAB)
    assert browser.switch_to.active_element.text == "Skip to the content"
    browser.press("/", wanted)
    assert f"q={quote(wanted)}" in browser.current_url
    for _ in range(60):
        browser.press(Keys.TAB)
        if browser.switch_to.active_element.text == wanted:
            break
    browser.press(Keys.ENTER)
    browser.until(lambda: browser.texts("h1") == [wanted])
    assert browser.one(".formula math").size["height"] > 5


def test_sorting(browser, report, claims):
    browser.get((report / "index.html").as_uri())
    names = sorted(claim["sequence"] for claim in claims)
    for order, expected in (("ascending", names), ("descending", names[::-1])):
        browser.one("[data-sort=sequence] button").click()
        browser.refresh()
        assert browser.texts("tbody a") == expected[:50]
        assert browser.one("[data-sort=sequence]").get_attribute("aria-sort") == order


def test_pages_fit_a_phone_and_lead_only_to_files_that_exist(browser, report, claims):
    pages = {report / claim["page"].partition("#")[0] for claim in claims}
    browser.emulate(360)
    for page in [report / "index.html", *sorted(pages, key=lambda p: -p.stat().st_size)[:PAGES_SAMPLED]]:
        browser.get(page.as_uri())
        width, loaded, links = browser.execute_script(
            """const all = (selector) => [...document.querySelectorAll(selector)];
            return [document.documentElement.scrollWidth, all("[src], link").map((e) => e.src || e.href),
                    all("a").filter((a) => a.protocol === "file:").map((a) => decodeURIComponent(a.pathname))]"""
        )
        assert width <= 360, page
        assert all(address.startswith(report.as_uri()) for address in loaded), page
        assert all(Path(link).is_file() for link in links), page


@pytest.mark.parametrize("scheme", ["light", "dark"])
def test_text_has_enough_contrast(browser, report, scheme):
    def luminance(colour):
        red, green, blue = (((int(c) / 255 + 0.055) / 1.055) ** 2.4 for c in colour[4:-1].split(","))
        return 0.2126 * red + 0.7152 * green + 0.0722 * blue + 0.05

    browser.emulate(scheme=scheme)
    browser.get((report / "index.html").as_uri())
    paper, *inks = browser.execute_script(
        """return [getComputedStyle(document.body).backgroundColor,
        ...new Set([...document.querySelectorAll("a, p, h3, small, .badge")].map((e) => getComputedStyle(e).color))]"""
    )
    assert (luminance(paper) < 0.2) == (scheme == "dark")
    assert all(not 1 / 4.5 < luminance(ink) / luminance(paper) < 4.5 for ink in inks)


def test_a_long_table_comes_in_pages_and_a_bad_address_does_no_harm(browser, sample):
    browser.get((sample / "index.html").as_uri() + "?q=example&page=99&sort=constructor&verdict=nonsense")
    assert browser.one("#count").text == "101–120 of 120 claims"
    browser.one("#previous").click()
    assert browser.texts("tbody a")[0] == "A900050"
    assert "page=2" in browser.current_url


@pytest.mark.parametrize(
    ("query", "found"),
    [("q=a32123", ["A032123"]), ("q=MATHAR+strings", ["A032123"]), ("flag=repair", ["A001006"]), ("kind=gf", [])],
)
def test_searches(browser, sample, query, found):
    browser.get(f"{(sample / 'index.html').as_uri()}?{query}")
    assert browser.texts("tbody a") == found


def test_markup_stays_text(browser, sample):
    browser.get((sample / "index.html").as_uri() + "?q=onerror")
    assert browser.texts("tbody a") == [ODD_NAME]
    assert browser.texts("img, b") == []
    browser.one("tbody a").click()
    browser.until(lambda: browser.texts("h1") == [ODD_NAME])
    assert browser.one(".lead").text.startswith(HOSTILE[:60])
    assert browser.texts("img, b") == []


def test_a_long_formula_wraps_on_a_phone(browser, sample):
    browser.emulate(360)
    browser.get((sample / page_of("A032123")).as_uri())
    formula = browser.one(".formula")
    assert formula.get_property("scrollWidth") <= formula.get_property("clientWidth")
    assert formula.size["height"] > 4 * browser.one(".formula math").size["height"]


def test_a_repair_can_be_copied(browser, sample):
    browser.get((sample / page_of("A001006")).as_uri())
    (button := browser.one(".copy button")).click()
    browser.until(lambda: button.text in ("Copied", "Selected"))
    assert browser.one(".copy pre").text == refuted().repair.statement
