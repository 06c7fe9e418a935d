import os
import re
import shutil

import pytest
from selenium import webdriver

from tests.report.made_up import AWKWARD, FAILED, Runs, awkward_study, write_study
from tests.support import cli

needs_browser = pytest.mark.skipif(
    not (shutil.which("chromium") and shutil.which("chromedriver")),
    reason="chromium and chromedriver are not both on PATH",
)
QUIET = """headless disable-gpu disable-quic no-first-run disable-background-networking
    disable-component-update disable-sync"""


@pytest.fixture(scope="module")
def results(tmp_path_factory):
    """A study with awkward labels, and one that matches one published cell and misses another."""
    cells = [
        Runs("eclpso", f"eclpso/f{number}", [mean] * 2, dimension=30, budget=200_000)
        for number, mean in {6: 0, 7: 5}.items()
    ]
    cells[0].results.append(FAILED)
    return write_study(awkward_study(tmp_path_factory.mktemp("results")), cells, "eclpso_table3")


@pytest.fixture(scope="module")
def page(results):
    cli("report", results, "--format", "html", "--out", results / "report.html")
    return results / "report.html"


@pytest.fixture(scope="module")
def browser(page):
    options = webdriver.ChromeOptions()
    options.binary_location = shutil.which("chromium")
    as_root = hasattr(os, "geteuid") and os.geteuid() == 0
    for flag in QUIET.split() + ["no-sandbox"] * as_root:
        options.add_argument(f"--{flag}")
    with webdriver.Chrome(options, webdriver.ChromeService(shutil.which("chromedriver"))) as driver:
        driver.get(page.as_uri())
        yield driver


def each(browser, selector, expression):
    script = f"return [...document.querySelectorAll(arguments[0])].map(e => {expression})"
    return browser.execute_script(script, selector)


def test_the_page_needs_nothing_from_outside(page):
    source = page.read_text(encoding="utf-8")
    addresses = re.findall(r'(?:src|href)="([^"]*)"', source)
    assert {re.match("#|data:|.*", address)[0] for address in addresses} == {"#", "data:"}
    assert not re.search(r"<script|@import|url\(", source)


def test_the_page_says_what_lies_behind_it(page):
    source = page.read_text(encoding="utf-8")
    assert "Seed 1." in source and "numba=0.0.7" in source
    assert "<dt>A&amp;B_1 &lt;b&gt;</dt>" in source


def test_a_shipped_study_opens_with_whether_its_paper_holds(page):
    summary = page.read_text(encoding="utf-8").partition("</header>")[0]
    assert "conclusion hold?" in summary
    assert "study-1-result" in summary and "study-2-result" not in summary


def test_one_table_comes_without_figures(results):
    source = cli("report", results, "--format", "html", "--table", 3).stdout
    assert source.count("<table") == 2 and "<img" not in source


@needs_browser
def test_labels_are_text(browser):
    assert each(browser, "main thead th", "e.textContent")[1:13] == AWKWARD
    assert each(browser, "h2", "e.textContent") == ["../50% <s>&", "eclpso_table3"]
    assert each(browser, "s, i, :not(td) > b", "e.outerHTML") == []


@needs_browser
def test_figures_load_and_contents_lead_somewhere(browser):
    assert each(browser, "img", "e.naturalWidth > 500") == [True] * 9
    assert set(each(browser, "nav a", "document.querySelectorAll(e.hash).length")) == {1}
    assert browser.get_log("browser") == []


@needs_browser
def test_verdicts_have_their_colours(browser):
    cells = each(browser, "td", "[e.textContent, getComputedStyle(e).backgroundColor]")
    colours = {v: {c for text, c in cells if text.endswith(v)} for v in ("match", "worse", "run")}
    assert all(len(own) == 1 for own in colours.values())
    assert len(set.union(*colours.values())) == 3


def resize(browser, width):
    screen = {"width": width, "height": 800, "deviceScaleFactor": 1, "mobile": width < 500}
    browser.execute_cdp_cmd("Emulation.setDeviceMetricsOverride", screen)


@needs_browser
@pytest.mark.parametrize("width", [360, 1400])
def test_the_page_opens_with_the_ranks_the_wins_and_every_warning(browser, width):
    resize(browser, width)
    assert each(browser, "header tbody tr", "e.getBoundingClientRect().top")[0] < 800
    first, second, *_ = each(browser, ".standings tbody tr", "[...e.cells].map(c => c.textContent)")
    assert first == [AWKWARD[0], "1.00", "", "", ""] and second[:2] == [AWKWARD[1], "2.00"]
    assert sum(map(int, second[2:])) == 2
    assert any(
        "Failed runs" in text for text in each(browser, "header .warnings li", "e.textContent")
    )


@needs_browser
def test_a_wide_table_scrolls_with_its_row_headings_in_sight(browser):
    resize(browser, 360)
    assert each(browser, "section .scroll", "(e.scrollLeft = 5000, e.scrollLeft)")[0] > 300
    edges = "[e.getBoundingClientRect().left, e.getBoundingClientRect().right]"
    for left, right in each(browser, "main tbody th", edges):
        assert 0 <= left < right < 240


@needs_browser
@pytest.mark.parametrize("width", [360, 1400])
def test_only_tables_and_figures_scroll_sideways(browser, width):
    resize(browser, width)
    each(browser, "details", "e.open = true")
    assert each(browser, "html", "e.scrollWidth")[0] <= width
    assert min(each(browser, "img", "e.getBoundingClientRect().width")) > 330
