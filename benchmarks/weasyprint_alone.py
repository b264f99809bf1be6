"""The floor for a PDF report: WeasyPrint alone, on the page that reportgen gives it.

`prepare CASE FOLDER` saves that page with its styles and fonts, and `render FOLDER` makes the PDF.
"""

import shutil
import sys
from pathlib import Path


def prepare(case_folder: str, folder: str) -> None:
    import reportgen
    from reportgen.bundled import TEMPLATES
    from reportgen.model.project import Branding
    from reportgen.render.pdf import print_page
    from reportgen.render.report import case_document

    case = reportgen.load_case(case_folder)
    shutil.copytree(TEMPLATES / "static", folder)
    page = print_page(case_document(reportgen.evaluate(case), Branding(), case.today))
    Path(folder, "page.html").write_text(page, encoding="utf-8")


def render(folder: str) -> None:
    import weasyprint
    from weasyprint.text.fonts import FontConfiguration

    page = weasyprint.HTML(Path(folder, "page.html"))
    page.write_pdf(Path(folder, "page.pdf"), font_config=FontConfiguration(), pdf_variant="pdf/ua-1")


if __name__ == "__main__":
    {"prepare": prepare, "render": render}[sys.argv[1]](*sys.argv[2:])
