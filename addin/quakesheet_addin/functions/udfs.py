"""The worksheet functions as xlwings UDFs: the module that Excel's wrappers call, one attribute a function.

xlwings reads a function's name, signature and docstring, so each is given those of its declaration.
"""

import logging
from collections.abc import Callable
from inspect import Parameter, Signature
from typing import Any

import xlwings as xw

from quakesheet_addin.functions import FUNCTIONS
from quakesheet_addin.functions.declaration import Function
from quakesheet_addin.functions.language import cell_language

CATEGORY = "QuakeSheet"


def _udf(function: Function) -> Callable[..., Any]:
    def call(*given: Any) -> Any:
        try:
            return function.in_cell(*given)
        except Exception:
            logging.getLogger(__name__).exception("A worksheet function failed.")
            raise

    language = cell_language()
    udf: Any = call
    udf.__name__ = udf.__qualname__ = function.name
    udf.__doc__ = function.help.say(language)
    udf.__annotations__ = {}
    udf.__signature__ = Signature(
        [
            Parameter(
                a.name, Parameter.POSITIONAL_OR_KEYWORD, default=None if a.optional else Parameter.empty
            )
            for a in function.arguments
        ]
    )
    for argument in function.arguments:
        # Two dimensions tell a row from a column. Without err_to_str, an error cell would pass for a blank.
        udf = xw.arg(argument.name, doc=argument.help.say(language), ndim=2, err_to_str=True)(udf)
    # Last, because xw.arg resets the category.
    return xw.func(category=CATEGORY)(udf)


globals().update({name: _udf(function) for name, function in FUNCTIONS.items()})
