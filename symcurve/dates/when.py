"""A start or an end as the user gave it: three integers, of which the first says what the others mean."""

from symcurve.dates.days import MONTH_START, iso

EMPTY = 0
DATE = 1  # 0, the day
TENOR = 2  # months, days
SHORT = 3  # 0, its place in SHORT_NAMES
MONTH = 4  # months since 1970, 0
MONTH_CODE = 5  # the month from 0, the last digit of the year

When = tuple[int, int, int]
SHORT_NAMES = ("ON", "TN", "SN")
MONTH_LETTERS = "FGHJKMNQUVXZ"
LONGEST_TENOR_YEARS = 100


def spell(when: When) -> str:
    kind, months, days = when
    if kind == DATE:
        return iso(days)
    if kind == SHORT:
        return SHORT_NAMES[days]
    if kind == MONTH:
        return iso(MONTH_START[months])[:7]
    if kind == MONTH_CODE:
        return f"{MONTH_LETTERS[months]}{days}"
    if kind == EMPTY:
        return ""
    years = months // 12 if months >= 24 or months == 12 else 0
    weeks = 0 if days % 7 else days // 7
    parts = zip((years, months - 12 * years, weeks, days - 7 * weeks), "YMWD", strict=True)
    return "".join(f"{count}{unit}" for count, unit in parts if count) or "0M"
