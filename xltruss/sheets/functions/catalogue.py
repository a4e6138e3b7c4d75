"""The list of cell functions, and the one way in to them. A function's Python arguments are its arguments in a cell."""

import inspect
import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass

from xltruss.errors import InputError, Problem, refusal
from xltruss.language import Message, listing, tr
from xltruss.project.project import notices_of
from xltruss.sheets.functions import designs, formulas, model, solver, trusses, weather
from xltruss.sheets.functions.arguments import Area, NoAnswerError, one_of, split_pair

VALUE_ERROR, NOT_AVAILABLE = 2015, 2042  # the numbers of #VALUE! and #N/A in VBA's CVErr
Answer = str | float | trusses.Table


@dataclass(frozen=True, kw_only=True)
class Function:
    run: Callable[..., Answer]
    arguments: tuple[str, ...]  # each is required
    rest: str  # the name of any number of further arguments, if it takes them

    @classmethod
    def of(cls, run: Callable[..., Answer]) -> "Function":
        declared = inspect.getfullargspec(run)
        return cls(run=run, arguments=tuple(declared.args), rest=declared.varargs or "")

    @property
    def usage(self) -> str:
        shown = [*self.arguments, *([f"[{self.rest}…]"] if self.rest else [])]
        return f"{self.run.__name__.upper()}({', '.join(shown)})"


@dataclass(frozen=True)
class Failure:
    code: int
    reason: str


def _notices(function: Function, arguments: Sequence[Area]) -> Iterator[Problem]:
    """A number in a cell has no room for a warning, so TRUSS_WHY gives what reading its arguments warned of."""
    if function.run is model.truss_model:
        yield from notices_of(model.decode(model.truss_model(*arguments)))
        return
    if function.arguments[0] == "truss":
        overrides = arguments[len(function.arguments) :]
        for own in (trusses.POSITION, formulas.DURATION):  # these pairs need not be inputs
            _, overrides = split_pair(overrides, own)
        yield from notices_of(designs.project_for(arguments[0], designs.read_overrides(overrides)))
    for area in arguments:
        if area.height > 1 and (rows := area.hidden_rows()):
            yield Problem(
                Message("notice.hidden_rows", rows=listing([str(row + 1) for row in rows])), place=area.place()
            )


def truss_why(function_name: Area, *arguments: Area, language: str) -> str:
    name = one_of(function_name, "function_name", FUNCTIONS)
    answer = call(name, arguments, language)
    if isinstance(answer, Failure):
        return answer.reason
    texts = dict.fromkeys(notice.text(language) for notice in _notices(FUNCTIONS[name], arguments))
    return " ".join([tr("macro.no_error", language), *(tr("macro.warning", language, text=text) for text in texts)])


_ALL: tuple[Callable[..., Answer], ...] = (
    model.truss_model,
    trusses.truss_force,
    trusses.truss_moment,
    trusses.truss_shear,
    trusses.truss_utilisation,
    trusses.truss_reaction,
    trusses.truss_deflection,
    trusses.truss_mass,
    trusses.truss_optimize,
    trusses.truss_nodes,
    trusses.truss_members,
    trusses.truss_checks,
    solver.truss_solve,
    formulas.timber_property,
    formulas.timber_kc,
    formulas.timber_compression,
    formulas.timber_tension,
    formulas.timber_bolt,
    weather.wind_pressure,
    weather.wind_peak_pressure,
    weather.snow_load,
    truss_why,
)
FUNCTIONS = {run.__name__.upper(): Function.of(run) for run in _ALL}


def _finite(answer: Answer) -> Answer:
    """xlwings would show a NaN as an empty cell."""
    cells = [cell for row in answer for cell in row] if isinstance(answer, list) else [answer]
    if not all(isinstance(cell, str) or math.isfinite(cell) for cell in cells):
        raise refusal("no_equilibrium")
    return answer


def call(name: str, arguments: Sequence[Area], language: str = "en") -> Answer | Failure:
    try:
        if name not in FUNCTIONS:
            raise refusal("other_version", name)
        function, count = FUNCTIONS[name], len(arguments)
        if count < len(function.arguments) or (count > len(function.arguments) and not function.rest):
            raise refusal("argument_count", usage=function.usage)
        if function.run is truss_why:
            return truss_why(*arguments, language=language)
        return _finite(function.run(*arguments))
    except InputError as error:
        code = NOT_AVAILABLE if isinstance(error, NoAnswerError) else VALUE_ERROR
        return Failure(code=code, reason=str(InputError(error.problems, language)))
