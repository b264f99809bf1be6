"""The site's files, as bytes by name. Nothing here writes to disk or reads the clock."""

from reportgen.render.pages.reports import case_files, failed_case_files, standalone_html, study_files
from reportgen.render.pages.shared import shared_files

__all__ = ["case_files", "failed_case_files", "shared_files", "standalone_html", "study_files"]
