"""Make the README's pictures from the example project: python docs/pictures/make.py

It needs the test dependencies, and Chromium on the PATH.
"""

import io
import os
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

import pdfplumber
from PIL import Image, ImageOps
from playwright.sync_api import sync_playwright

HERE = Path(__file__).resolve().parent
CASES = HERE.parents[1] / "cases"
CASE = "acid-neutralization"
ON_THE_REPORT_PAGE = "Cumulative cash flow"
ROWS = 9  # of the home page
DAY = "1798070400"  # pinned, so that the pictures change only when the pages do
QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-sync", "--no-first-run"]


def reportgen(*arguments: str | Path) -> None:
    subprocess.run(
        [sys.executable, "-m", "reportgen", *arguments], env=os.environ | {"SOURCE_DATE_EPOCH": DAY}, check=True
    )


def save(picture: Image.Image, name: str) -> None:
    """A thin frame keeps a white page apart from a white README, and a palette keeps the file small."""
    framed = ImageOps.expand(picture.convert("RGB"), border=1, fill="#c9ced4")
    framed.quantize(128, Image.Quantize.MAXCOVERAGE, dither=Image.Dither.NONE).save(HERE / name, optimize=True)


def picture_report(report: Path) -> None:
    with pdfplumber.open(report) as pdf:
        with_chart = next(page for page in pdf.pages if ON_THE_REPORT_PAGE in page.extract_text())
        for page, name in ((pdf.pages[0], "memo.png"), (with_chart, "report.png")):
            save(page.to_image(resolution=110, antialias=True).original, name)


def picture_site(home: Path, chromium: str) -> None:
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=chromium, args=[*QUIET, "--disable-lcd-text"])
        page = browser.new_page(viewport={"width": 1280, "height": 800}, device_scale_factor=2)
        page.goto(home.as_uri())
        last = page.locator(".cases tbody tr").nth(ROWS - 1).evaluate("row => row.getBoundingClientRect().bottom")
        shot = page.screenshot(full_page=True, clip={"x": 0, "y": 0, "width": 1280, "height": last - 1})
        save(Image.open(io.BytesIO(shot)), "site.png")


def main() -> None:
    chromium = next(filter(None, map(shutil.which, ("chromium", "chromium-browser", "google-chrome"))), None)
    if chromium is None:
        sys.exit("Chromium is not on the PATH.")
    with tempfile.TemporaryDirectory() as scratch:
        report, site = Path(scratch, "report.pdf"), Path(scratch, "site")
        reportgen("report", CASES / CASE, "--out", report)
        reportgen("build", CASES, "--out", site, "--no-pdf")
        picture_report(report)
        picture_site(site / "index.html", chromium)


if __name__ == "__main__":
    main()
