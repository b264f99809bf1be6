"""Small projects, built by the command as a user would."""

from support import write_files
from support.commands import build_command, run

# Markup, template syntax, mathematics, a formula and a terminal escape. Each must come out as it went in.
MARKUP = "<img src=x onerror=alert(1)></svg><b>\"'&amp; {{ 7*7 }} $a$ =1+1"
ESCAPE = "\x1b[31m"
ODD_NAME = "Ünï #1 50% a&b?"
ODD_STUDY = "Hot/cold: which?"


def built_site(folder, files, *, status=0):
    """Write a project under `folder`, build it without PDFs, and give the site's folder."""
    write_files(folder / "cases", files)
    outcome = run(*build_command(folder))
    assert outcome.exit_code == status, outcome.output
    return folder / "site"
