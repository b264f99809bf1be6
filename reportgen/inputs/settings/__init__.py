"""case.toml and project.toml.

Each file is parsed (`document`), checked against its keys (`case_keys`, `project_keys`) and flattened into `Given`
values. A case lays those of the defaults, its parents and its own over one another (`layers`), and makes records of
the result (`records`).
"""
