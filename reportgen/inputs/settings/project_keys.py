"""Every key of project.toml. Those under [defaults] are a case's."""

import re
from typing import Annotated, Any, get_args

from reportgen.inputs.settings.case_keys import Flag, Format, Part, Text
from reportgen.inputs.settings.tables import Keys, key
from reportgen.inputs.settings.values import TEXT, Reads, Refusal, choice, read_text, shown
from reportgen.model.names import name_key
from reportgen.model.project import RankBy


def _accent(value: Any) -> str:
    text = read_text(value).lower()
    if re.fullmatch("#[0-9a-f]{6}", text):
        return text
    if re.fullmatch("#[0-9a-f]{3}", text):
        return "#" + "".join(digit * 2 for digit in text[1:])

    from tinycss2.color3 import parse_color  # type: ignore[import-untyped]

    name = name_key(text)
    colour = parse_color(name) if name.isalpha() else None
    if colour is None or isinstance(colour, str) or colour.alpha < 1:
        hint = 'Write it like "#1f5f8b", or as a CSS colour name such as "navy".'
        raise Refusal(f"{shown(value)} is not a colour.", hint)
    return "#" + "".join(f"{round(part * 255):02x}" for part in colour[:3])


class SiteKeys(Keys):
    title: Text = key("The title of the site.")
    company: Text = key("The company named on every report.")
    logo: Text = key("A PNG, JPEG or SVG file in the project's folder.")
    accent: Annotated[str, Reads(_accent, TEXT.schema)] = key("The accent colour.")
    paper: Annotated[str, choice("A4", "Letter")] = key("The paper size of the PDFs.")
    downloads: list[Annotated[str, choice("pdf", "xlsx", "json")]] = key("The files that each case's page offers.")
    show_index_values: Flag = key("true: your own index values show on the index page.")


class StudyKeys(Keys):
    rank_by: Annotated[str, choice(*get_args(RankBy))] = key("The figure that the study's options are ranked by.")


class FeedKeys(Keys):
    provider: Annotated[str, choice("bls", "fred", "csv")] = key("Where the series comes from.")
    url: Text = key("Replaces the provider's address. For csv, an address or a file of the project.")


class ProjectKeys(Keys):
    format: Format = key("The version of this file's format.")
    site: SiteKeys = key("The look of the site and the reports.")
    defaults: dict[str, Any] = key("Settings for every case.")
    studies: dict[str, StudyKeys] = key("Settings of each study, by its name.")
    feeds: dict[str, FeedKeys] = key("The series that `index update` fetches.")
    proxy: dict[str, dict[str, Part]] = key("For an index, the weight of each series that carries it forward.")
