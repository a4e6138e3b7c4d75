"""EN 1991-1-4:2005, wind. Its θ = 0° is across the ridge, and 90° along it. Pressure towards a surface is positive."""

from xltruss.formula.clause import Document

EN_1991_1_4 = Document(name="EN 1991-1-4", title="EN 1991-1-4:2005")
