"""The JSON Schema of case.toml, which gives editors its keys and their help."""

from typing import Any

from pydantic.json_schema import GenerateJsonSchema

from reportgen.inputs.catalog import bundled_catalog
from reportgen.inputs.settings.case_keys import CaseKeys


class _WithoutNoise(GenerateJsonSchema):
    """TOML has no null to be a default, and a title would only repeat its key."""

    def default_schema(self, schema: Any) -> dict[str, Any]:
        return self.generate_inner(schema["schema"])

    def field_title_should_be_set(self, schema: Any) -> bool:
        return False


def json_schema() -> dict[str, Any]:
    schema = CaseKeys.model_json_schema(schema_generator=_WithoutNoise)
    methods = list(bundled_catalog().methods)
    schema["properties"]["method"]["enum"] = methods
    schema["$defs"]["OperatingKeys"]["properties"]["method"]["enum"] = [*methods, "none"]
    for table in schema["$defs"].values():
        del table["title"]
    return {"$schema": GenerateJsonSchema.schema_dialect, **schema, "title": "case.toml"}
