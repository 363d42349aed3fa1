"""Accounts for the elements that no reader asked for. None is dropped in silence.

Each is known to be harmless, or is refused, or else gets a warning that names it.
"""

from collections.abc import Iterator

from symcurve.errors import InputError
from symcurve.readers.fpml.elements import Element

AS_ROWS = "Leave the trade out, or write it as rows in a table."

# These change no payment, and nor does anything inside them.
_HARMLESS_NAMES = (
    # The message, and the parties
    "header validation isCorrection parentCorrelationId correlationId sequenceNumber onBehalfOf "
    "originatingEvent party account "
    # The trade's records and its law
    "tradeHeader documentation governingLaw allocations approvals brokerPartyReference "
    "calculationAgent calculationAgentBusinessCenter determiningParty hedgingParty "
    "tradeIdentifierReference "
    # What the product is called
    "primaryAssetClass secondaryAssetClass assetClass productType productId embeddedOptionType "
    "paymentType tenorName tenorPeriod dealtCurrency "
    # Where the money goes
    "payerAccountReference receiverAccountReference buyerAccountReference sellerAccountReference "
    "settlementInformation "
    # How a price was reached
    "spotRate forwardPoints pointValue crossRate discountFactor presentValueAmount "
    # Who publishes an FX fixing, and what is done if nobody does
    "fxSpotRateSource settlementRateOption settlementRateSource priceSourceDisruption "
    "disruption"
)
_HARMLESS = frozenset(_HARMLESS_NAMES.split())

_OPTION = "is an option, and cannot be valued."
_REFUSED = {
    "cancelableProvision": _OPTION,
    "extendibleProvision": _OPTION,
    "capRateSchedule": "is an option, and is not read from FpML. A table has `cap` for it.",
    "floorRateSchedule": "is an option, and is not read from FpML. A table has `floor` for it.",
    "features": _OPTION,  # of a dual-currency deposit
    "earlyTerminationProvision": "ends the trade early, which cannot be valued.",
    "discounting": "discounts each coupon, which cannot be valued.",
    "formula": "cannot be valued.",
    "stubAmount": "cannot be valued.",
    "additionalTerms": "ties the swap to a bond, which cannot be valued.",
    "futureValueNotional": "cannot be valued.",
}
_WARNED = {
    "observationCapRate": "is not valued: the daily rates have no cap.",
    "observationFloorRate": "is not valued: the daily rates have no floor.",
    "fallbackRate": "is not valued: the index is forecast on its own curve to the end.",
    "rateTreatment": "is not applied: the rate is paid as it fixes.",
    "otherPartyPayment": "is not valued: only payments between the two sides are.",
    "collateral": "is not read: the trade has the usual collateral of its currency.",
}
_UNKNOWN = "is not read. The values leave out anything that it would change."


def refusals(parent: Element) -> Iterator[InputError]:
    """Of what is unread below an element. What is not refused gets its warning here."""
    for child in parent.children:
        if child.name in _HARMLESS:
            continue
        if child.is_read:
            if child.children:
                yield from refusals(child)
        elif child.name in _REFUSED:
            yield refusal(child, _REFUSED[child.name])
        elif any(other.is_read and other.name == child.name for other in parent.children):
            yield child.fault(f"is the second of its name in {parent.name}. Keep one.")
        else:
            child.doubt(_WARNED.get(child.name, _UNKNOWN))


def refusal(element: Element, cause: str) -> InputError:
    """It also names any right to exercise that the element holds."""
    rights = (each.name for each in element.descendants() if each.name.endswith("Exercise"))
    right = next(rights, "")
    holding = f"with a {right} " if right else ""
    return element.fault(f"{holding}{cause} {AS_ROWS}")
