"""EN 1995-1-1:2004+A2:2014, timber structures. Sections are rectangular, of sawn timber or glulam."""

from xltruss.formula.clause import Document

EN_1995 = Document(name="EN 1995-1-1", title="EN 1995-1-1:2004+A2:2014")
