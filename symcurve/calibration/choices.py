"""Settles what the caller and the config leave open: each curve's scheme and base.

Where a choice might surprise the user, it comes with a note.
"""

from collections.abc import Mapping

from symcurve.curves.schemes import LOG_LINEAR, PARAMETERS, Scheme, read_scheme
from symcurve.curves.selector import CurveSelector
from symcurve.errors import InputError, quoted, suggest
from symcurve.reference.catalogue import plain
from symcurve.reference.curve_names import account_of, is_funding_curve, is_marked


def schemes_for(
    selector: CurveSelector, interpolation: object, notes: list[str]
) -> dict[str, Scheme]:
    """Each curve's scheme: the caller's choice, or else the config's, or else log-linear.

    `interpolation` is None, the name of one scheme, or a mapping from curves to such names.
    """
    if interpolation is None:
        asked = {}
    elif isinstance(interpolation, Mapping):
        asked = _asked_by_curve(selector, interpolation)
    else:
        asked = _asked_for_all(selector, interpolation, notes)

    schemes = {}
    for name in selector.curves:
        by_caller = asked.get(name) or asked.get(_without_collateral(name))
        scheme = by_caller or selector.config.settings(name).interpolation or LOG_LINEAR
        if refusal := _refusal(name, scheme, selector):
            raise InputError(f"{name} cannot be {scheme}: {refusal}")
        schemes[name] = scheme
    return schemes


def _without_collateral(curve: str) -> str:
    """EUR-EURIBOR3M for EUR-EURIBOR3M:USD."""
    return curve.partition(":")[0]


def _is_term(curve: str, selector: CurveSelector) -> bool:
    """Whether the curve forecasts a term index."""
    index = selector.config.catalogue.indices.get(_without_collateral(curve))
    return bool(index and index.tenor)


def _asked_by_curve(selector: CurveSelector, names: Mapping[str, object]) -> dict[str, Scheme]:
    for curve in names:
        if plain(str(curve)) not in selector.curves:
            raise InputError(
                f"interpolation is given for {quoted(curve)}, which is no curve here. "
                f"{suggest(curve, selector.curves)}"
            )
    formulas = selector.config.formulas
    return {plain(curve): read_scheme(name, formulas) for curve, name in names.items()}


def _asked_for_all(selector: CurveSelector, name: object, notes: list[str]) -> dict[str, Scheme]:
    """One scheme for every curve that can take it. A curve with given parameters keeps its own."""
    config = selector.config
    scheme = read_scheme(name, config.formulas)
    curves = [curve for curve in selector.curves if not config.settings(curve).parameters]
    of_prices = [curve for curve in curves if curve in config.catalogue.price_indices]
    if of_prices and scheme != LOG_LINEAR:
        notes.append(f"{scheme} does not apply to {', '.join(of_prices)}: inflation is log-linear.")
        curves = [curve for curve in curves if curve not in of_prices]
    if scheme.of_forwards:
        term_curves = [curve for curve in curves if _is_term(curve, selector)]
        if term_curves and term_curves != curves:
            notes.append(
                f"{scheme} applies to {', '.join(term_curves)} alone: "
                "the other curves need discount factors."
            )
            curves = term_curves
    return dict.fromkeys(curves, scheme)


def _refusal(name: str, scheme: Scheme, selector: CurveSelector) -> str:
    """Why the curve cannot have this scheme, or "" if it can."""
    settings = selector.config.settings(name)
    if name in selector.config.catalogue.price_indices and scheme != LOG_LINEAR:
        return "an inflation curve is log-linear. Leave out its interpolation."
    if settings.project_on:
        return f"it is projected on {settings.project_on}. Leave out its quotes, or project_on."
    if scheme.of_forwards and not _is_term(name, selector):
        return (
            "it discounts, and only a term index can have a curve of forwards. "
            "Use discount, log-discount or zero."
        )
    if scheme.of_values and not selector.has_overnight(name[:3]):
        return "that needs a collateral curve. Add OIS quotes, or use another entity."
    if scheme.of_forwards and settings.synthetic_deposits:
        return (
            "synthetic deposits shape the front of a pseudo discount curve, which this has not. "
            "Leave them out."
        )
    if scheme.parametric and (settings.steps or settings.nodes or settings.smoothness):
        return "a formula has no steps, nodes or smoothness penalty. Leave those out."
    if settings.parameters and len(settings.parameters) != len(PARAMETERS.get(scheme.method, ())):
        return "its parameters must be the 4 of nelson-siegel or the 6 of svensson."
    return ""


def base_of(name: str, selector: CurveSelector) -> str:
    """The curve that this one is a spread over, or "".

    The whole chain of bases is checked: each must have quotes, and none may come round again.
    """
    source = selector.config.source
    chain = [name]
    while base := _next_base(chain[-1], selector):
        if base not in selector.curves:
            raise InputError(
                f"{source}: {chain[-1]} is a spread over {base}, which has no quotes. Add some."
            )
        if base in chain:
            circle = " is a spread over ".join([*chain, base])
            raise InputError(f"{source}: {circle}. Leave out one of these bases.")
        chain.append(base)
    return chain[1] if len(chain) > 1 else ""


def _next_base(curve: str, selector: CurveSelector) -> str:
    """The config's base for a curve. Without one, a funding curve lies over the collateral's."""
    base = selector.config.settings(curve).base
    if not base and is_funding_curve(curve):
        return selector.home(curve[:3])
    return base


def discounting_notes(selector: CurveSelector) -> list[str]:
    """Notes on currencies with no one obvious discount curve, and on settings that do nothing."""
    config = selector.config
    notes = []
    for currency, names in selector.indices.items():
        overnight = [name for name in names if not config.catalogue.indices[name].tenor]
        if currency in config.discount or len(overnight) == 1:
            continue
        if overnight:
            notes.append(
                f"{overnight[0]} discounts {currency}. "
                f"To use {overnight[1]}, name it under [discount] in a config."
            )
        else:
            each = names[0] if len(names) == 1 else f"each of {', '.join(names)}"
            notes.append(f"{currency} has no overnight curve, so {each} discounts itself.")
    with_forwards = {account_of(name) for name in selector.curves if is_marked(name)}
    funding_curves = [
        name
        for name in selector.curves
        if is_funding_curve(name) and account_of(name) not in with_forwards
    ]
    if funding_curves and config.assumption == "par-rates":
        notes.append(
            'The assumption "par-rates" is for collateral in a foreign currency. '
            f"Under {', '.join(funding_curves)} the forwards stay the same, and par rates differ."
        )
    unused = [
        name
        for name, settings in config.curves.items()
        if name not in selector.curves and not settings.project_on
    ]
    if unused:
        notes.append(
            f"{config.source} has settings for {', '.join(unused)}, "
            "which this market has no quotes for."
        )
    return notes
