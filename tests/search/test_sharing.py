"""Variants that share their truss, its statics or the plan of its joints get the verdicts that each would get alone."""

import numpy as np
import pytest

import xltruss
from xltruss.design.designer import Designer
from xltruss.design.rounds import judged
from xltruss.search.boxes import DesignSpace


def verdicts(model):
    space, groups = DesignSpace(model), len(model.loaded.groups)
    last_row = np.full(2, space.stock.row_count - 1)
    tried = judged(model, space.stock.designs(last_row, np.tile([0, 2], (groups, 1)), np.zeros(2, dtype=int)))
    return tried.objective, tried.ratios, space.timber_costs


@pytest.mark.parametrize("template", ["barn", "lean_to"])
def test_a_variant_is_judged_as_if_it_were_the_only_one(template):
    project = xltruss.load(template=template)
    together = Designer.of(project)
    schemes = together.open_schemes()
    for number, joints in enumerate(schemes.joints):
        scheme = schemes.at((0, 0, 0, number))
        alone = Designer(project, together.standard, together.form, [joints])
        shared = verdicts(together.model(scheme))
        for own, expected in zip(shared, verdicts(alone.model(scheme)), strict=True):
            np.testing.assert_allclose(own, expected, rtol=1e-9, atol=1e-9)
