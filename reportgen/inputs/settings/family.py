"""The cases that a case names: the one it extends, and its baseline."""

from dataclasses import dataclass
from pathlib import Path, PureWindowsPath

from reportgen.inputs.folders import CASE_FILES, find_cases, find_files, is_case, is_inside
from reportgen.inputs.settings.document import UNREADABLE, Document, read_document
from reportgen.model.diagnostics import Log
from reportgen.model.names import suggest


@dataclass(frozen=True)
class CaseFolder:
    path: Path
    files: dict[str, Path]  # by what each is: "case", "equipment", ...
    document: Document

    def file(self, role: str) -> str:
        """A file's name in diagnostics."""
        return f"{self.path.name}/{self.files[role].name}"


def open_case(folder: Path, log: Log) -> CaseFolder:
    files = find_files(folder, CASE_FILES, f"{folder.name}/", log)
    if "case" not in files:
        return CaseFolder(folder, files, Document(f"{folder.name}/case.toml"))
    return CaseFolder(folder, files, read_document(files["case"], f"{folder.name}/{files['case'].name}", log))


def lineage(folder: Path, log: Log) -> tuple[list[CaseFolder], bool]:
    """A case and those that it extends, the eldest first; and whether all of them could be found and parsed."""
    cases = [open_case(folder, log)]
    while "extends" in cases[0].document.data:
        parent = named_case(cases[0], "extends", log)
        if parent is None:
            return cases, False
        paths = [case.path for case in reversed(cases)]
        if parent in paths:
            report_cycle([*paths, parent], "extends", cases[0], log)
            return cases, False
        cases.insert(0, open_case(parent, log))
    return cases, all(case.document.whole for case in cases)


def named_case(case: CaseFolder, key: str, log: Log) -> Path | None:
    """The folder that `extends` or `baseline` names. A value that is no text is left to the check of the keys."""
    text = case.document.data.get(key)
    if not isinstance(text, str) or not text.strip() or text == UNREADABLE:
        return None
    project = case.path.parent
    name = _sibling_name(text.strip(), case.path)
    place = case.document.place(key)
    if name is None or (is_case(project / name) and not is_inside(project / name, project)):
        hint = f'Put that case in the folder that holds this one, and write {key} = "../NAME".'
        log.error("outside-project", f"'{key}' must name a case of the same project.", place, hint)
    elif is_case(project / name):
        return project / name
    else:
        others = (f"../{other.name}" for other in find_cases(project) if other != case.path)
        hint = suggest(f"../{name}", others, 'Name a folder beside this one, such as "../as-is".')
        log.error("unknown-case", f"The project has no case called '{name}'.", place, hint)
    return None


def report_cycle(folders: list[Path], key: str, case: CaseFolder, log: Log) -> None:
    message = f"The cases go round in a cycle: {' → '.join(folder.name for folder in folders)}."
    log.error("case-cycle", message, case.document.place(key), f"Remove '{key}' from one of them.")


def _sibling_name(text: str, folder: Path) -> str | None:
    path = PureWindowsPath(text)  # it takes either kind of slash
    parts = path.parts[:-1] if path.name.casefold() == "case.toml" else path.parts
    if path.anchor:
        return None
    if not parts:
        return folder.name
    ways_there = ((), ("..",), ("..", "..", folder.parent.name))
    return parts[-1] if parts[:-1] in ways_there and parts[-1] != ".." else None
