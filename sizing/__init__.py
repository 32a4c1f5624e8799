"""Mechanics: the sizing engine, units, the catalog and the calculation sheets."""
