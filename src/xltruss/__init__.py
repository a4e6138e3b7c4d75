"""Timber roof trusses to the Brazilian standards. What is exported here is the whole public API."""

from xltruss.api import check, load, optimize, report, study
from xltruss.design.result import Result
from xltruss.errors import InputError
from xltruss.project.project import Project
from xltruss.search.studies import Study

__all__ = ["InputError", "Project", "Result", "Study", "check", "load", "optimize", "report", "study"]
