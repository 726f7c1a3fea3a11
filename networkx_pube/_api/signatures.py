"""Spells out the keywords that all picture functions share, for ``help`` and for notebooks."""

from __future__ import annotations

import inspect
import re
import textwrap
from collections.abc import Callable
from typing import Any, TypeVar

from .._drawing.styling.keywords import DEFAULTS, KEYWORDS_HELP

F = TypeVar("F", bound=Callable[..., Any])


def takes_keywords(**own_defaults: Any) -> Callable[[F], F]:
    """Return a decorator that lists the keywords in a function's signature and its docstring.

    In the docstring they replace the line KEYWORDS. `own_defaults` differ from the usual ones.
    """

    def decorate(function: F) -> F:
        signature = inspect.signature(function)
        *named, _ = signature.parameters.values()
        shared = [
            inspect.Parameter(name, inspect.Parameter.KEYWORD_ONLY, default=default)
            for name, default in (DEFAULTS | own_defaults).items()
        ]
        vars(function)["__signature__"] = signature.replace(parameters=[*named, *shared])
        function.__doc__ = re.sub(
            r"(?m)^( *)KEYWORDS\n",
            lambda line: textwrap.indent(textwrap.dedent(KEYWORDS_HELP), line[1]),
            function.__doc__ or "",
        )
        return function

    return decorate
