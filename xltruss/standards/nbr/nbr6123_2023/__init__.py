"""ABNT NBR 6123:2023, wind."""

from xltruss.formula.clause import Document

NBR_6123 = Document(name="NBR 6123", title="ABNT NBR 6123:2023")
