"""Timber roof trusses to the Brazilian standards or the Eurocodes. What is exported here is the whole public API."""

from typing import TYPE_CHECKING

__all__ = [
    "InputError",
    "Project",
    "Result",
    "SearchProgress",
    "Study",
    "adopt",
    "check",
    "load",
    "national",
    "optimize",
    "report",
    "study",
    "upgrade",
]

if TYPE_CHECKING:
    from xltruss.api import adopt, check, load, national, optimize, report, study, upgrade
    from xltruss.errors import InputError
    from xltruss.project.project import Project
    from xltruss.result.records import Result
    from xltruss.result.study import Study
    from xltruss.search.watch import SearchProgress
else:

    def __getattr__(name: str) -> object:
        """Load on first use, so that the command line can set the process up before numpy starts."""
        if name not in __all__:
            raise AttributeError(f"module 'xltruss' has no attribute {name!r}")
        from xltruss import api, errors

        return errors.InputError if name == "InputError" else getattr(api, name)

    def __dir__() -> list[str]:
        return __all__
