"""The arithmetic of government bonds: settlement, accrued interest, yields and index ratios.

The family that uses it is `instruments/government_bond.py`.
"""
