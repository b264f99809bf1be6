"""The building blocks of the key models: tables with fixed keys, and tables whose keys the user names."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any

from pydantic import BaseModel, ConfigDict, Field, GetCoreSchemaHandler, GetJsonSchemaHandler
from pydantic_core import core_schema

from reportgen.inputs.settings.drivers import by_driver
from reportgen.inputs.settings.money import read_rule
from reportgen.model.settings import DRIVERS


class Keys(BaseModel):
    """A table with fixed keys. Each is optional, since another file may give it; the defaults are the records'."""

    model_config = ConfigDict(extra="forbid", defer_build=True, protected_namespaces=())


def key(description: str, alias: str | None = None) -> Any:
    """A key, with the help that an editor shows for it."""
    return Field(default=None, description=description, alias=alias)


@dataclass(frozen=True, eq=False)
class Drivers:
    """A table with a value for each driver."""

    read: Callable[[Any, str], Any]
    schema: Mapping[str, Any]

    def __get_pydantic_core_schema__(self, source: Any, handler: GetCoreSchemaHandler) -> core_schema.CoreSchema:
        values = core_schema.no_info_plain_validator_function(by_driver(self.read))
        return core_schema.no_info_wrap_validator_function(_read_drivers, core_schema.dict_schema(values_schema=values))

    def __get_pydantic_json_schema__(self, schema: Any, handler: GetJsonSchemaHandler) -> dict[str, Any]:
        prices = {"type": "object", "additionalProperties": dict(self.schema)}
        return {
            "type": "object",
            "properties": {**{driver: dict(self.schema) for driver in DRIVERS}, "price": prices},
            "patternProperties": {r"^price\..+": dict(self.schema)},
            "additionalProperties": False,
        }


class OrPlainLine:
    """A line is a table of keys, or else just its amount or rate."""

    def __get_pydantic_core_schema__(self, source: Any, handler: GetCoreSchemaHandler) -> core_schema.CoreSchema:
        return core_schema.with_info_wrap_validator_function(_read_line, handler(source))

    def __get_pydantic_json_schema__(self, schema: Any, handler: GetJsonSchemaHandler) -> dict[str, Any]:
        return {"anyOf": [{"type": ["number", "string"]}, handler(schema)]}


def _read_drivers(table: Any, read_table: Callable[[Any], Any]) -> dict[str, Any]:
    pairs = {name: (name, value) for name, value in table.items()} if isinstance(table, dict) else table
    changes: dict[str, Any] = read_table(pairs)
    return changes


def _read_line(value: Any, read_table: Callable[[Any], Any], info: Any) -> Any:
    return read_table(value) if isinstance(value, dict) else read_rule(value, info.context)
