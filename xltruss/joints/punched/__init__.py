"""Punched metal plates, which are not designed: the analysis allows for them, and their maker is given the forces."""
