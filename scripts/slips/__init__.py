"""Slips in the formulas, for `plant_slips.py`.

`kinds.py` says what can go wrong in one piece of code, `finding.py` lists every slip of a module,
and `trying.py` plants one in a process of its own and runs the derivations on it.
"""
