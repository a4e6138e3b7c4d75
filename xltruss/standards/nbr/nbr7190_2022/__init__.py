"""ABNT NBR 7190-1:2022, timber structures. Sections are rectangular and sawn."""

from xltruss.formula.clause import Document

NBR_7190 = Document(name="NBR 7190-1", title="ABNT NBR 7190-1:2022")
