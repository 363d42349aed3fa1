"""Settles what the caller and the config leave open: each curve's scheme and base, and the notes on them."""

from collections.abc import Mapping

from symcurve.curves.schemes import PARAMETERS, Scheme, read_scheme
from symcurve.curves.selector import CurveSelector
from symcurve.errors import InputError, quoted, suggest
from symcurve.reference.catalogue import plain
from symcurve.reference.collateral import FUNDING


def _is_term(name: str, selector: CurveSelector) -> bool:
    index = selector.config.catalogue.indices.get(name.partition(":")[0])
    return bool(index and index.tenor)


def _asked(selector: CurveSelector, interpolation: object, notes: list[str]) -> dict[str, Scheme]:
    formulas = selector.config.formulas
    if interpolation is None:
        return {}
    if isinstance(interpolation, Mapping):
        for name in interpolation:
            if plain(str(name)) not in selector.curves:
                raise InputError(
                    f"interpolation is given for {quoted(name)}, which is no curve here. "
                    f"{suggest(name, selector.curves)}"
                )
        return {
            plain(name): read_scheme(scheme, formulas) for name, scheme in interpolation.items()
        }
    scheme = read_scheme(interpolation, formulas)
    names = [name for name in selector.curves if not selector.config.settings(name).parameters]
    terms = [name for name in names if _is_term(name, selector)]
    if scheme.of_forwards and terms and terms != names:
        notes.append(
            f"{scheme} applies to {', '.join(terms)} alone: the other curves need discount factors."
        )
        names = terms
    return dict.fromkeys(names, scheme)


def _refusal(name: str, scheme: Scheme, selector: CurveSelector) -> str:
    settings = selector.config.settings(name)
    if scheme.of_forwards and not _is_term(name, selector):
        return "it discounts, and only a term index can have a curve of forwards. Use discount, log-discount or zero."
    if scheme.entity == "forward-value" and not selector.has_overnight(name[:3]):
        return "that needs a collateral curve. Add OIS quotes, or use another entity."
    if scheme.of_forwards and settings.synthetic_deposits:
        return "synthetic deposits shape the front of a pseudo discount curve, which this has not. Leave them out."
    if scheme.parametric and (settings.steps or settings.nodes or settings.smoothness):
        return "a formula has no steps, nodes or smoothness penalty. Leave those out."
    if settings.parameters and len(settings.parameters) != len(PARAMETERS.get(scheme.method, ())):
        return "its parameters must be the 4 of nelson-siegel or the 6 of svensson."
    return ""


def schemes_for(
    selector: CurveSelector, interpolation: object, notes: list[str]
) -> dict[str, Scheme]:
    """The caller's choice, or else the config's, or else log-linear."""
    asked, schemes = _asked(selector, interpolation, notes), {}
    for name in selector.curves:
        scheme = (
            asked.get(name)
            or asked.get(name.partition(":")[0])
            or selector.config.settings(name).interpolation
        )
        schemes[name] = scheme = scheme or Scheme()
        if refusal := _refusal(name, scheme, selector):
            raise InputError(f"{name} cannot be {scheme}: {refusal}")
    return schemes


def base_of(name: str, selector: CurveSelector) -> str:
    """The curve that this one is a spread over, if any. A funding curve lies over the collateral curve."""
    config = selector.config

    def under(curve: str) -> str:
        return config.settings(curve).base or (selector.home(curve[:3]) if FUNDING in curve else "")

    chain = [name]
    while base := under(chain[-1]):
        if base not in selector.curves:
            raise InputError(
                f"{config.source}: {chain[-1]} is a spread over {base}, which has no quotes. Add some."
            )
        if base in chain:
            raise InputError(
                f"{config.source}: {' is a spread over '.join([*chain, base])}. Leave out one of these bases."
            )
        chain.append(base)
    return under(name)


def discounting_notes(selector: CurveSelector) -> list[str]:
    config, notes = selector.config, []
    for currency, names in selector.indices.items():
        overnight = [name for name in names if not config.catalogue.indices[name].tenor]
        if currency in config.discount or len(overnight) == 1:
            continue
        if overnight:
            notes.append(
                f"{names[0]} discounts {currency}. To use {overnight[1]}, name it under [discount] in a config."
            )
        else:
            each = (
                f"{names[0]} discounts"
                if len(names) == 1
                else f"each of {', '.join(names)} discounts"
            )
            notes.append(f"{currency} has no overnight curve, so {each} itself.")
    if unused := [name for name in config.curves if name not in selector.curves]:
        notes.append(
            f"{config.source} has settings for {', '.join(unused)}, which this market has no quotes for."
        )
    return notes
