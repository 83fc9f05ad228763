#!/usr/bin/env python3
"""Tests report.html in headless Chromium.

Usage: test_browser.py PATH_TO_SHADOWS

It needs the Python package playwright, and `chromium` on PATH or named in $CHROMIUM.
"""

import argparse
import csv
import os
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from xml.etree import ElementTree

from playwright.sync_api import Browser, Page, expect, sync_playwright

FLAGS = [
    "--disable-gpu",
    "--disable-quic",
    "--no-first-run",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
]
PHONE_WIDTHS = (390, 320)
# An A4 sheet within its margins, in CSS pixels.
PAPER_WIDTH = 700
MARKUP = "<img src=x onerror=alert(1)>\"'&amp;<!--<script>"
SVG = "{http://www.w3.org/2000/svg}"
SMALL_SWEEP = ["sweep", "--d", "2..4", "--k", "1..3", "--samples", "2"]


@dataclass
class Bench:
    """The binary, a browser and a scratch folder."""

    shadows: Path
    browser: Browser
    folder: Path

    @contextmanager
    def report(self, args: list[str], status: int = 0) -> Iterator[Page]:
        """Runs a command and opens its report, which must stay quiet and fit."""
        ran = subprocess.run(
            [self.shadows, *args, "--out", "out"],
            cwd=self.folder,
            capture_output=True,
            text=True,
            check=False,
        )
        assert ran.returncode == status, ran.stderr
        address = (self.folder / "out" / "report.html").as_uri()
        events: list[str] = []
        page = self.browser.new_page()
        page.on("console", lambda message: events.append(message.text))
        page.on("pageerror", lambda error: events.append(error.message))
        page.on("dialog", lambda dialog: events.append(dialog.message))
        page.on("request", lambda request: events.append(request.url))
        page.goto(address)
        yield page
        assert_fits(page)
        page.close()
        assert events == [address], f"errors or requests: {events}"

    def stored(self, column: str) -> list[str]:
        """A column of polytopes.csv."""
        with (self.folder / "out" / "polytopes.csv").open(encoding="utf-8") as file:
            return [row[column] for row in csv.DictReader(file)]


def assert_fits(page: Page) -> None:
    """A wide table may scroll in its frame on a phone, but not on paper."""
    width = "document.documentElement.scrollWidth"
    page.evaluate("document.querySelectorAll('details').forEach(part => part.open = true)")
    for phone in PHONE_WIDTHS:
        page.set_viewport_size({"width": phone, "height": 700})
        assert page.evaluate(width) <= phone, f"the page scrolls sideways at {phone} px"
    page.emulate_media(media="print")
    page.set_viewport_size({"width": PAPER_WIDTH, "height": 1000})
    assert page.evaluate(width) <= PAPER_WIDTH, "the page is wider than the paper"


def shown(page: Page, heading: str) -> list[str]:
    place = page.locator("#table thead th").all_text_contents().index(heading) + 1
    return page.locator(f"#table tbody tr > :nth-child({place})").all_text_contents()


def sort_by(page: Page, heading: str) -> None:
    page.get_by_role("button", name=heading, exact=True).click()


def test_sorting_takes_in_all_pages(bench: Bench) -> None:
    with bench.report(SMALL_SWEEP) as page:
        edges = sorted(bench.stored("edges"), key=int)
        assert len(edges) > 100
        sort_by(page, "edges")
        assert shown(page, "edges") == edges[::-1][:100]
        sort_by(page, "edges")
        assert shown(page, "edges") == edges[:100]
        page.click("#next")
        assert shown(page, "edges") == edges[100:200]
        for _ in range(2):
            sort_by(page, "half-integral")
            assert shown(page, "half-integral")[0], "empty cells must come last"
        sort_by(page, "family")
        assert shown(page, "family") == sorted(bench.stored("family"))[:100]


def test_links_lead_to_certificates(bench: Bench) -> None:
    with bench.report([*SMALL_SWEEP, "--witnesses", "tightest"]) as page:
        links = set()
        for _ in range(2):
            for link in page.locator("#table a").all():
                links.add(bench.folder / "out" / str(link.get_attribute("href")))
            page.locator("#next").dispatch_event("click")
        assert links == set((bench.folder / "out" / "witnesses").iterdir())


def test_one_overview_of_the_bounds_chooses_the_detail(bench: Bench) -> None:
    with bench.report(SMALL_SWEEP) as page:
        detail = page.locator("#details figure:visible")
        expect(page.locator("#bounds svg:visible")).to_have_count(2)
        page.locator("#shares .row").last.click()
        expect(detail).to_contain_text("claim dk-monotone")
        page.select_option("#details select", "level-rule")
        expect(detail).to_contain_text("claim level-rule")
        expect(page.locator("#shares .row").nth(4)).to_contain_class("chosen")
        page.set_viewport_size({"width": PHONE_WIDTHS[0], "height": 700})
        assert page.evaluate("document.documentElement.scrollHeight") < 10_000


def test_each_figure_can_be_saved(bench: Bench) -> None:
    with bench.report(SMALL_SWEEP) as page:
        expect(page.locator(".save")).to_have_count(page.locator("svg").count())
        for part in ("shadows", "bounds", "growth", "orientations"):
            figure = page.locator(f"#{part} figure:visible").last
            with page.expect_download() as download:
                figure.get_by_role("button", name="Save SVG").click()
            assert download.value.suggested_filename.endswith(".svg")
            svg = ElementTree.parse(download.value.path()).getroot()
            texts = [text.text for text in svg.iter(f"{SVG}text")]
            assert texts == figure.locator("text").all_text_contents()
            # A chart has its colours from the stylesheet, which the file lacks.
            paths = svg.findall(f"{SVG}path")
            assert part == "shadows" or (paths and all(path.get("fill") for path in paths))


def test_a_census(bench: Bench) -> None:
    with bench.report(["census", "--d", "2", "--k", "3", "--claim", "level <= 3"], 1) as page:
        expect(page.locator(".banner.violated")).to_contain_text("census-d2-k3-")
        expect(page.locator("#lengths .save")).to_have_count(9)


def test_markup_stays_text(bench: Bench) -> None:
    name = MARKUP + "w" * 150
    (bench.folder / f"{name}.csv").write_text("0,0\n0,1\n1,0\n1,1\n")
    claim = ["--claim", "monotone-diameter < 2"]
    with bench.report(["check", f"{name}.csv", "missing.csv", *claim], 1) as page:
        assert shown(page, "polytope") == [name]
        expect(page.locator(".banner.violated")).to_contain_text(name)
        expect(page.locator("img")).to_have_count(0)
        expect(page.locator("script")).to_have_count(1)


def test_numbers_beyond_floats_sort_exactly(bench: Bench) -> None:
    widths = [str(10**400 + extra) for extra in (1, 2, 0)]
    for width, name in zip(widths, "abc", strict=True):
        (bench.folder / f"{name}.csv").write_text(f"0\n{width}\n")
    with bench.report(["check", "a.csv", "b.csv", "c.csv"]) as page:
        sort_by(page, "k")
        assert shown(page, "polytope") == ["b", "a", "c"]


def test_a_run_without_polytopes(bench: Bench) -> None:
    with bench.report(["check", "missing.csv"], 2) as page:
        expect(page.get_by_role("link", name="failures.txt")).to_be_visible()


def test_ten_thousand_polytopes(bench: Bench) -> None:
    sweep = "sweep --d 2 --k 9 --family random-hull --samples 10000"
    with bench.report([*sweep.split(), "--witnesses", "tightest"]) as page:
        expect(page.locator("#position")).to_have_text("1\N{EN DASH}100 of 10,000")
        assert page.locator("*").count() < 10_000, "too much to lay out"
        sort_by(page, "vertices")
        assert shown(page, "vertices")[0] == max(bench.stored("vertices"), key=int)
        last = bench.stored("id")[-1]
        page.fill("#filter", last.upper())
        assert shown(page, "polytope") == [last]


def main() -> None:
    parser = argparse.ArgumentParser(description="Tests report.html in Chromium.")
    parser.add_argument("shadows", type=Path, help="the shadows binary")
    shadows = parser.parse_args().shadows.resolve()
    chromium = shutil.which(os.environ.get("CHROMIUM", "chromium"))
    if chromium is None:
        sys.exit("chromium is not on PATH; install it, or name it in $CHROMIUM")
    tests = {name: test for name, test in globals().items() if name.startswith("test_")}
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=chromium, args=FLAGS)
        for name, test in tests.items():
            with tempfile.TemporaryDirectory() as folder:
                test(Bench(shadows, browser, Path(folder)))
            print(f"ok {name}", flush=True)
        browser.close()


if __name__ == "__main__":
    main()
