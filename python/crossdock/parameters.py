"""Lets papermill pass parameters to a notebook of the kernel vrsp.

papermill has no entry point for translators, but it loads those for engines.
"""

import json
import math
import re
from collections.abc import Mapping
from typing import Any

from papermill.engines import NBClientEngine
from papermill.models import Parameter
from papermill.translators import Translator, papermill_translators

DECLARATION = re.compile(
    r"""^\s*(?:(?:var|const)\s+)?(?P<name>[^\W\d]\w*)\s*(?P<type>[^=:\n(){},"`]*?)\s*:?=\s*
    (?P<value>(?:"(?:\\.|[^"\\\n])*"|`[^`]*`|[^\n])*?)[ \t]*(?://[ \t]*(?P<help>.*))?$""",
    re.MULTILINE | re.VERBOSE,
)


class Engine(NBClientEngine):  # type: ignore[misc]
    """papermill's own engine, under the name of our entry point."""


class GoTranslator(Translator):  # type: ignore[misc]
    """Writes `%param` lines, because only the kernel knows the type that a name has."""

    @classmethod
    def translate(cls, val: Any) -> str:
        if isinstance(val, float) and not math.isfinite(val):
            val = str(val)  # papermill reads `-p name nan` as a number, and JSON has no such
        return json.dumps(val, ensure_ascii=False, default=str)

    @classmethod
    def comment(cls, cmt_str: str) -> str:
        return f"// {cmt_str}"

    @classmethod
    def assign(cls, name: str, str_val: str) -> str:
        return f"%param {name} {str_val}"

    @classmethod
    def inspect(cls, parameters_cell: Mapping[str, str]) -> list[Parameter]:
        """List the names that the cell declares, one to a line."""
        return [
            Parameter(match["name"], match["type"] or "None", match["value"], match["help"] or "")
            for match in DECLARATION.finditer(parameters_cell["source"])
        ]


papermill_translators.register("vrsp", GoTranslator)
