"""docs/checks.md: every criterion that the package declares, and every other function that cites a clause."""

import inspect
import pkgutil
import symtable
from collections import defaultdict
from collections.abc import Iterator, Mapping
from importlib import import_module
from types import ModuleType

import xltruss
from xltruss.formula.check import Criterion
from xltruss.formula.clause import _CITED, Clause, Confirmation, Formula

_NOT_IMPORTABLE = (".__main__", ".calc_extension")  # the second runs only inside LibreOffice

INTRODUCTION = """# Checks

Every check that a result can hold, under the name that it has in the JSON. A check passes up to a utilisation of 1.
[Methods](methods.md) says which of them each method makes, and [Joints](joints.md) how a joint is laid out.
A check's `kind` is strength, deflection or detailing. A detailing rule is of sizes and distances, and takes no load.
`python tools/refresh.py` writes this page from the code.

No official text of a standard was available. The last column says how many public transcriptions showed the rule; they
may share an origin, and [some details](methods.md#sources-and-assumptions) rest on fewer. A rule of xltruss has no
clause, and names the input that sets its limit, if there is one.

In the formulas, b is a section's thickness, h its height, d a bolt's diameter, t a plate's thickness and La the bearing
length. n and m are the axial and bending stresses over their design strengths. A check that is only a comparison links
to the file that declares it.
"""
OTHER_CLAUSES = "The loads, the material, and the steps on the way to a check:"
SECTIONS = {"nbr": "The Brazilian standards", "en": "The Eurocodes"}  # by package
OF_XLTRUSS = "Under every standard"


def modules() -> list[ModuleType]:
    names = [found.name for found in pkgutil.walk_packages(xltruss.__path__, "xltruss.")]
    return [import_module(name) for name in names if not name.endswith(_NOT_IMPORTABLE)]


def _own_values(module: ModuleType) -> list[object]:
    """The module's values, less those that it imports."""
    symbols = symtable.symtable(inspect.getsource(module), module.__name__, "exec").get_symbols()
    assigned = {symbol.get_name() for symbol in symbols if symbol.is_assigned()}
    return [value for name, value in vars(module).items() if name in assigned]


def _criteria_in(value: object) -> Iterator[Criterion]:
    if isinstance(value, Criterion):
        yield value
    elif isinstance(value, Mapping | tuple | list):
        for item in value.values() if isinstance(value, Mapping) else value:
            yield from _criteria_in(item)


def criteria() -> dict[Criterion, str]:
    """Return each criterion, with the name of the module that declares it."""
    found: dict[Criterion, str] = {}
    for module in modules():
        for criterion in _criteria_in(_own_values(module)):
            found.setdefault(criterion, module.__name__)
    return found


def _link(text: str, module: str) -> str:
    ending = "/__init__.py" if hasattr(import_module(module), "__path__") else ".py"
    return f"[`{text}`](../{module.replace('.', '/')}{ending})"


def _function_link(formula: Formula) -> str:
    return _link(formula.__name__, formula.__module__)


def _clause_text(clause: Clause) -> str:
    if clause.standing is not Confirmation.OWN:
        return clause.label
    return "none" if clause.document == "xltruss" else f"`{clause.document}`"


def _row(*cells: str) -> str:
    return "| " + " | ".join(cell.replace("|", r"\|") for cell in cells) + " |"


def _check_row(criterion: Criterion, module: str) -> str:
    declared_in = _link(module.rpartition(".")[2] + ".py", module)
    body = _function_link(criterion.formula) if criterion.formula else declared_in
    clause = criterion.clause
    return _row(
        f"`{criterion.name}`", criterion.kind, criterion.rule, _clause_text(clause), body, clause.standing.value
    )


def _cited_row(formula: Formula, clause: Clause) -> str:
    summary = (inspect.getdoc(formula) or "").partition("\n\n")[0].replace("\n", " ")
    return _row(_function_link(formula), summary, clause.label, clause.standing.value)


def _section_of(clause: Clause, module: str) -> str:
    """A formula that standards share lies in neither's package, so its clause tells whose it is."""
    package = module.removeprefix("xltruss.standards.").partition(".")[0]
    if package == "common":
        package = "en" if clause.document.startswith("EN") else "nbr"
    return SECTIONS.get(package, OF_XLTRUSS)


def checks_page() -> str:
    declared, checks, others = criteria(), defaultdict(list), defaultdict(list)
    for criterion, module in declared.items():
        checks[_section_of(criterion.clause, module)].append(_check_row(criterion, module))
    # A function may serve a check under another clause than its own, and is then listed in both tables.
    listed = {(criterion.formula, criterion.clause) for criterion in declared}
    for formula in sorted(_CITED, key=lambda one: (one.__module__, one.__code__.co_firstlineno, str(_CITED[one]))):
        if (formula, clause := _CITED[formula]) not in listed:
            others[_section_of(clause, formula.__module__)].append(_cited_row(formula, clause))

    lines = [INTRODUCTION.rstrip()]
    for section in (*SECTIONS.values(), OF_XLTRUSS):
        lines += ["", f"## {section}", "", "| Name | Kind | Formula | Clause | Function | Source |"]
        lines += ["|---|---|---|---|---|---|", *checks[section]]
        if others[section]:
            lines += ["", OTHER_CLAUSES, "", "| Function | Formula | Clause | Source |", "|---|---|---|---|"]
            lines += others[section]
    return "\n".join(lines) + "\n"
