"""What reading a case comes to."""

import reportgen


def settings_of(folder):
    return reportgen.load_case(folder).settings


def errors_of(folder):
    try:
        reportgen.load_case(folder)
    except reportgen.InputError as error:
        return [found for found in error.diagnostics if found.severity == "error"]
    return []
