"""Calling a cell function with plain values."""

import xltruss
from xltruss.sheets.functions import model
from xltruss.sheets.functions.arguments import Area
from xltruss.sheets.functions.catalogue import call


def cell(name, *arguments, language="en"):
    areas = [one if isinstance(one, Area) else Area.of(one if isinstance(one, list) else [[one]]) for one in arguments]
    return call(name, areas, language)


def truss_of(**inputs):
    return model.encode(xltruss.load(**inputs))
