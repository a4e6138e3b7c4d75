"""The workbook that the tests of the Calc edition open, and how they read it."""

import time

import xltruss

PROJECT = xltruss.load(template="reference", optimizer="exact", alternatives=0, slope_min_deg=40)
SUMMARY, FLAG = "Summary!A1:G45", "Design!G2"


def numbers(calc, place):
    return [one for row in calc.values(place) for one in row if isinstance(one, float)]


def wait_for(condition):
    deadline = time.monotonic() + 60
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.2)
