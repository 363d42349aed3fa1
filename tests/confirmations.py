"""Writes made-up FpML confirmations between the parties `us` and `them`."""

import io
import re

import symcurve as sc


def xml(**elements):
    """A dict is an element's children, a list repeats it, None leaves it out, and @x is an href."""
    written = []
    for name, content in elements.items():
        for each in content if isinstance(content, list) else [content]:
            if isinstance(each, dict):
                children = dict(each)
                identifier = f' id="{children.pop("id")}"' if "id" in children else ""
                written.append(f"<{name}{identifier}>\n{xml(**children)}</{name}>\n")
            elif str(each).startswith("@"):
                written.append(f'<{name} href="{each[1:]}"/>\n')
            elif each is not None:
                written.append(f"<{name}>{each}</{name}>\n")
    return "".join(written)


def document(**trade):
    header = {"tradeDate": "2026-01-13"}
    parties = [{"id": "us", "partyId": "OUR-BANK"}, {"id": "them", "partyName": "Their Bank"}]
    body = xml(trade={"tradeHeader": header, **trade}, party=parties)
    body = body.replace("<tradeDate>", '<tradeDate id="traded">')
    return (
        f'<dataDocument xmlns="http://www.fpml.org/FpML-5/confirmation">\n{body}</dataDocument>\n'
    )


def read(text, **options):
    return sc.read_trades(io.StringIO(text), **options)


def paid_by(payer):
    receiver = "them" if payer == "us" else "us"
    return {"payerPartyReference": f"@{payer}", "receiverPartyReference": f"@{receiver}"}


def period(text):
    count, unit = re.fullmatch(r"(-?\d+)([A-Z])", text).groups()
    return {"periodMultiplier": count, "period": unit}


def adjusted(roll="MODFOLLOWING", centres="EUTA"):
    return {"businessDayConvention": roll, "businessCenters": {"businessCenter": centres.split()}}


def date(day, roll="MODFOLLOWING", centres="EUTA"):
    return {"unadjustedDate": day, "dateAdjustments": adjusted(roll, centres)}


def offset(days, centres="EUTA", **more):
    return period(f"{days}D") | {"dayType": "Business"} | adjusted("NONE", centres) | more


def schedule(value, steps=None, **more):
    listed = [{"stepDate": day, "stepValue": each} for day, each in (steps or {}).items()]
    return {"initialValue": value, "step": listed, **more}


def money(currency, amount):
    return {"currency": currency, "amount": amount}


def stream(
    start="2026-03-16",
    end="2028-03-16",
    every="6M",
    *,
    paid=None,
    payer="them",
    roll_day=None,
    roll="MODFOLLOWING",
    centres="EUTA",
    dates=None,
    payments=None,
    calculation=None,
    **more,
):
    """Of 3% on EUR 1m. `dates`, `payments` and `calculation` add to those elements."""
    return {
        **paid_by(payer),
        "calculationPeriodDates": {
            "effectiveDate": date(start, roll, centres),
            "terminationDate": date(end, roll, centres),
            "calculationPeriodDatesAdjustments": adjusted(roll, centres),
            "calculationPeriodFrequency": period(every)
            | {"rollConvention": roll_day or int(end[-2:])},
            **(dates or {}),
        },
        "paymentDates": {
            "paymentFrequency": period(paid or every),
            "payRelativeTo": "CalculationPeriodEndDate",
            "paymentDatesAdjustments": adjusted("FOLLOWING" if roll == "NONE" else roll, centres),
            **(payments or {}),
        },
        "calculationPeriodAmount": {
            "calculation": {
                "notionalSchedule": {"notionalStepSchedule": schedule(1000000, currency="EUR")},
                "fixedRateSchedule": schedule(0.03),
                "dayCountFraction": "ACT/360",
                **(calculation or {}),
            }
        },
        **more,
    }


def floating(
    start="2026-03-16",
    end="2028-03-16",
    every="6M",
    *,
    rate=None,
    resets=None,
    calculation=None,
    **more,
):
    """Of EURIBOR at the tenor `every`. `rate` and `resets` add to those elements."""
    index = {"floatingRateIndex": "EUR-EURIBOR-Reuters", "indexTenor": period(every)}
    terms = {"fixedRateSchedule": None, "floatingRateCalculation": index | (rate or {})}
    reset_dates = {
        "resetRelativeTo": "CalculationPeriodStartDate",
        "fixingDates": offset(-2),
        "resetFrequency": period(every),
        "resetDatesAdjustments": adjusted(),
        **(resets or {}),
    }
    more.setdefault("resetDates", reset_dates)
    return stream(start, end, every, calculation=terms | (calculation or {}), **more)


def overnight(*span, rate=None, **parameters):
    terms = {"floatingRateIndex": "EUR-EuroSTR", "indexTenor": None}
    terms["calculationParameters"] = {"calculationMethod": "Compounding", **parameters}
    return floating(*span, rate=terms | (rate or {}), resetDates=None)


def swap(*streams, **more):
    return document(swap={"swapStream": list(streams), **more})


def exchange(day, euros, dollars, seller="them", **more):
    buyer = "us" if seller == "them" else "them"
    pair = {"currency1": "EUR", "currency2": "USD", "quoteBasis": "Currency2PerCurrency1"}
    return {
        "exchangedCurrency1": paid_by(buyer) | {"paymentAmount": money("USD", dollars)},
        "exchangedCurrency2": paid_by(seller) | {"paymentAmount": money("EUR", euros)},
        "valueDate": day,
        "exchangeRate": {"quotedCurrencyPair": pair, "rate": round(dollars / euros, 6)},
        **more,
    }


def fra(**more):
    terms = {
        "buyerPartyReference": "@us",
        "sellerPartyReference": "@them",
        "adjustedEffectiveDate": "2026-04-15",
        "adjustedTerminationDate": "2026-10-15",
        "paymentDate": date("2026-04-15"),
        "fixingDateOffset": offset(-2),
        "dayCountFraction": "ACT/360",
        "calculationPeriodNumberOfDays": 183,
        "notional": money("EUR", 1000000),
        "fixedRate": 0.02,
        "floatingRateIndex": "EUR-EURIBOR",
        "indexTenor": period("6M"),
        "fraDiscounting": "ISDA",
    }
    return document(fra=terms | more)


def deposit(**more):
    terms = {
        "startDate": "2026-02-02",
        "maturityDate": "2026-08-01",
        "principal": money("EUR", 1000000),
        "fixedRate": 0.024,
        "dayCountFraction": "ACT/360",
    }
    return document(termDeposit=paid_by("us") | terms | more)
