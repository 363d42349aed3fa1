"""Brings a file of version 1 up to version 2.

Version 2 only adds keys, for bonds and inflation. But release 0.1.0 took some input that is now
refused, or read in another way. Each step writes out what that release made of such input, so the
saved curves stay as they are. A file of version 2 goes through none of them.
"""

import copy
from contextlib import suppress
from typing import Any

from symcurve.errors import InputError
from symcurve.instruments.registry import Conventions
from symcurve.readers import leg_terms
from symcurve.readers.config_tables import spelt
from symcurve.reference.catalogue import directory, plain
from symcurve.reference.files import builtin_tables

Entry = dict[str, Any]  # an object of the JSON
_LONGEST_INDEX_MONTHS = 24  # a longer tenor was cut to this
_ISO_LENGTH = len("2030-06-28")


def with_short_index_tenors(config: Entry) -> Entry:
    config = copy.deepcopy(config)
    for table in config.get("indices", {}).values():
        for key in [key for key in table if spelt(key) == "tenor"]:
            with suppress(InputError):  # it is overnight
                if leg_terms.length(table[key]).months > _LONGEST_INDEX_MONTHS:
                    table[key] = f"{_LONGEST_INDEX_MONTHS}M"
    return config


def with_own_calendars(config: Entry) -> Entry:
    """A table of closed days was a whole calendar, under a name that has since been built in."""
    config = copy.deepcopy(config)
    built_in = {*directory().calendars, *builtin_tables()["business_centres"]}
    for name, table in config.get("calendars", {}).items():
        if plain(name) in built_in and "holidays" not in map(spelt, table):
            table["holidays"] = []
    return config


def without_dated_fra_ends(quotes: list[Entry], conventions: Conventions) -> list[Entry]:
    """A FRA ended one index tenor after its start, by default spot, whatever date its row had."""
    migrated = []
    for entry in quotes:
        has_set_length = conventions.named(entry["convention"]).reads_start_x_end
        if has_set_length and len(entry.get("end", "")) == _ISO_LENGTH:
            entry = {"start": "0M"} | {key: cell for key, cell in entry.items() if key != "end"}
        migrated.append(entry)
    return migrated


def with_saved_knots(content: Entry) -> Entry:
    """Each curve with its saved pillars as its nodes, since two quotes could share an end."""
    config = copy.deepcopy(content["config"])
    settings = config.setdefault("curves", {})
    titles = {plain(title): title for title in settings}
    for name in {entry["curve"] for entry in content["quotes"]}:
        saved = content["curves"].get(name, {})
        if len(saved.get("pillars", ())) == len(saved.get("unknowns", ())) > 0:
            settings.setdefault(titles.get(name, name), {}).setdefault("nodes", saved["pillars"])
    return content | {"config": config}
