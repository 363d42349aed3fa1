"""The proof of the families' values leaves none out, and can fail."""

from symcurve.instruments import fra, registry
from symcurve.legs import coupons
from symcurve.readers.config import read_config
from symcurve.verification import textbook_trades
from symcurve.verification.families import prove
from symcurve.verification.textbook_trades import EXAMPLES
from symcurve_kernels.coupons import floating_coupon


def test_every_family_has_an_example():
    named = read_config(None).conventions.named
    conventions = [named(example().row["convention"]) for example in EXAMPLES]
    lacking = [
        family.__name__
        for family in registry.FAMILIES
        if not any(isinstance(convention, family) for convention in conventions)
    ]
    assert not lacking, "Add a trade of each to symcurve/verification/textbook_trades.py."


def test_a_wrong_kernel_in_a_family_is_caught(monkeypatch):
    monkeypatch.setattr(fra, "fra_settlement", floating_coupon)
    verdict = prove(textbook_trades.fra)
    assert not verdict.holds
    assert "differs from the textbook" in verdict.words


def test_a_payment_on_the_wrong_day_is_caught(monkeypatch):
    paydays = coupons.Pricer.paydays

    def a_day_late(pricer, group, schedule, days, **options):
        return paydays(pricer, group, schedule, days + 1, **options)

    prove(textbook_trades.swap)  # so that the curves are made rightly
    monkeypatch.setattr(coupons.Pricer, "paydays", a_day_late)
    assert not prove(textbook_trades.swap).holds


def test_an_array_pricer_that_is_slightly_off_is_caught():
    def swap():
        example = textbook_trades.swap()
        return example._replace(pricer=example.pricer * (10**12 + 1) / 10**12)

    assert "differs from the array pricer" in prove(swap).words
