"""Lets papermill pass parameters to a notebook of the kernel vrsp.

papermill has no entry point for translators, but it loads those for engines.
"""

import json
import math
from collections.abc import Mapping
from typing import Any

from papermill.engines import NBClientEngine
from papermill.models import Parameter
from papermill.translators import Translator, papermill_translators

from crossdock.declarations import declarations


class Engine(NBClientEngine):  # type: ignore[misc]
    """papermill's own engine, under the name of our entry point."""


class GoTranslator(Translator):  # type: ignore[misc]
    """Writes `%param` lines, because only the kernel knows the type that a name has."""

    @classmethod
    def translate(cls, val: Any) -> str:
        return json.dumps(with_finite_numbers(val), ensure_ascii=False, default=str)

    @classmethod
    def comment(cls, cmt_str: str) -> str:
        return f"// {cmt_str}"

    @classmethod
    def assign(cls, name: str, str_val: str) -> str:
        return f"%param {name} {str_val}"

    @classmethod
    def inspect(cls, parameters_cell: Mapping[str, str]) -> list[Parameter]:
        """List the names that the cell declares."""
        return [
            Parameter(d.name, d.type or "None", d.value, d.comment)
            for d in declarations(parameters_cell["source"])
        ]


def with_finite_numbers(value: Any) -> Any:
    """Turn inf, -inf and nan, which JSON lacks, into text. The kernel reads that as a number again."""
    if isinstance(value, float) and not math.isfinite(value):
        return str(value)
    if isinstance(value, list | tuple):
        return [with_finite_numbers(item) for item in value]
    if isinstance(value, dict):
        return {key: with_finite_numbers(item) for key, item in value.items()}
    return value


papermill_translators.register("vrsp", GoTranslator)
