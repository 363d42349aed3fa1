import numpy as np
import pytest
import QuantLib as ql
from scipy import integrate, interpolate, optimize
from support import DATE, ENTITIES, OIS, SCHEMES, book, curves_of, estr, euribor, iso, quotes, trade

import symcurve as sc

TODAY = np.datetime64(DATE)


def harmonic(x, y):
    """PCHIP inside, and the slopes of the parabolas at the ends."""
    slopes = interpolate.PchipInterpolator(x, y)(x, 1)
    slopes[[0, -1]] = bessel(x, y)(x[[0, -1]], 1)
    return interpolate.CubicHermiteSpline(x, y, slopes)


def bessel(x, y):
    return interpolate.CubicHermiteSpline(x, y, np.gradient(y, x, edge_order=2))


ORACLES = {
    "linear": lambda x, y: interpolate.make_interp_spline(x, y, k=1),
    "cubic": lambda x, y: interpolate.CubicSpline(x, y, bc_type="natural"),
    "akima": interpolate.Akima1DInterpolator,
    "harmonic": harmonic,
    "harmonic-filtered": interpolate.PchipInterpolator,
    "bessel": bessel,
}


def years(dates):
    return (dates - TODAY).astype(float) / 365


@pytest.mark.parametrize("entity", ENTITIES)
@pytest.mark.parametrize("method", ORACLES)
def test_each_method_and_entity_is_scipys(eur, method, entity):
    curves = sc.calibrate(eur, {"EUR-EURIBOR6M": f"{method}/{entity}"})
    curve = curves["EUR-EURIBOR6M"]
    index = ql.Euribor6M()

    def forward_value(dates):
        ends = [index.maturityDate(ql.Date(day, "%Y-%m-%d")).ISO() for day in iso(dates)]
        return curve.forward(dates) * curves["EUR-EONIA"].discount(ends)

    read = {
        "discount": curve.discount,
        "log-discount": lambda dates: np.log(curve.discount(dates)),
        "zero": curve.zero_rate,
        "forward": curve.forward,
        "log-forward": lambda dates: np.log(curve.forward(dates)),
        "forward-value": forward_value,
        "log-forward-value": lambda dates: np.log(forward_value(dates)),
    }[entity]
    knots = np.r_[[eur.date], curve.pillars] if "discount" in entity else curve.pillars
    dates = np.arange(knots[0], knots[-1], 41)
    assert read(dates) == pytest.approx(
        ORACLES[method](years(knots), read(knots))(years(dates)), abs=1e-11
    )


def test_akima_continuous_runs_from_akima_to_the_mean_of_the_secants():
    def logs(delta):
        curve = curves_of(
            estr(),
            config={
                "curves": {
                    "EUR-ESTR": {
                        "interpolation": "akima-continuous/log-discount",
                        "akima_delta": delta,
                    }
                }
            },
        )["EUR-ESTR"]
        knots = np.r_[[TODAY], curve.pillars]
        return (
            years(knots),
            np.log(curve.discount(knots)),
            np.log(curve.discount(TODAY + np.arange(400, 2500, 50))),
        )

    t = np.arange(400, 2500, 50) / 365
    (x, y, found) = logs(0)
    assert found == pytest.approx(interpolate.Akima1DInterpolator(x, y)(t), abs=1e-12)
    x, y, found = logs(1e6)
    secants = np.diff(y) / np.diff(x)
    assert found == pytest.approx(
        interpolate.CubicHermiteSpline(x, y, np.r_[0, secants[1:] + secants[:-1], 0] / 2)(t),
        abs=1e-10,
    )


def test_constant_holds_the_right_hand_value():
    curve = curves_of(estr(), euribor(), interpolation="constant/forward")["EUR-EURIBOR6M"]
    assert list(curve.forward(curve.pillars[:-1] + 1)) == list(curve.forward(curve.pillars[1:]))
    with pytest.raises(sc.InputError, match="curve of forwards"):
        curve.discount("2027-01-04")


def test_monotone_convex_is_quantlibs_through_the_same_pillars(eur):
    curve = sc.calibrate(eur, "monotone-convex")["EUR-EURIBOR6M"]
    knots = np.r_[[eur.date], curve.pillars]
    t = (knots - eur.date).astype(float) / 365
    days = np.arange(1, (knots[-1] - eur.date).astype(int), 9)
    discrete = -np.diff(np.log(curve.discount(knots))) / np.diff(t)
    theirs = ql.ConvexMonotoneInterpolation(
        ql.Array(list(t)), ql.Array([0, *discrete]), 0.0, 1.0, False
    )
    expected = [integrate.quad(theirs, (day - 1) / 365, day / 365, epsabs=1e-14)[0] for day in days]
    assert np.log(
        curve.discount(eur.date + days - 1) / curve.discount(eur.date + days)
    ) == pytest.approx(expected, abs=1e-12)


def test_monotone_convex_can_keep_forwards_positive():
    rows = estr({"1Y": 3.0, "2Y": 1.55, "3Y": 2.2, "4Y": 2.5})
    days = TODAY + np.arange(1400)
    lowest = [
        curves_of(
            rows,
            config={
                "curves": {"EUR-ESTR": {"interpolation": "monotone-convex", "positive": positive}}
            },
        )["EUR-ESTR"]
        .forward(days)
        .min()
        for positive in (False, True)
    ]
    assert lowest[0] < 0 <= lowest[1] + 1e-12


@pytest.mark.parametrize(
    "scheme", [scheme for scheme in SCHEMES if "siegel" not in scheme and scheme != "svensson"]
)
@pytest.mark.parametrize("count", [1, 2, 3])
def test_few_knots_are_enough(scheme, count):
    levels = dict(list({"2Y": 2.3, "5Y": 2.6, "9Y": 2.7}.items())[:count])
    curves = curves_of(estr(levels), quotes("EUR-EURIBOR6M-IRS", levels), interpolation=scheme)
    assert book(trade("EUR-EURIBOR6M-IRS", end="2Y")).par_rate(curves).iloc[0] == pytest.approx(
        0.023, abs=1e-12
    )
    assert 0.02 < curves["EUR-EURIBOR6M"].forward("2050-01-03") < 0.035


@pytest.mark.parametrize(
    ("scheme", "words"),
    [
        ("monotone-convex/forward", "instantaneous forwards"),
        ("svensson/discount", "gives a rate"),
        ("linear/forward", "only a term index"),
        ("cubic", "does not say what"),
        ("log-lineal", "Did you mean log-linear"),
        ({"EUR-ESTER": "log-linear"}, "Did you mean EUR-ESTR"),
    ],
)
def test_a_scheme_that_makes_no_sense_is_refused(scheme, words):
    with pytest.raises(sc.InputError, match=words):
        curves_of(estr(), interpolation=scheme)


def test_log_forward_names_a_negative_forward():
    with pytest.raises(sc.InputError, match=r"EUR-EURIBOR6M-DEPO 6M.*no logarithm"):
        curves_of(estr(), euribor(shift=-2.35), interpolation="linear/log-forward")


@pytest.mark.parametrize(
    "scheme", ["log-linear", "cubic/discount", "bessel/zero", "monotone-convex"]
)
def test_extrapolation(scheme):
    def curve(**settings):
        return curves_of(estr(), interpolation=scheme, config={"curves": {"EUR-ESTR": settings}})[
            "EUR-ESTR"
        ]

    last = curve().pillars[-1]
    logs = np.log(curve().discount(last + np.array([-1, 0, 1, 3000, 3001])))
    assert np.diff(logs)[[1, 3]] == pytest.approx(logs[1] - logs[0], rel=1e-3)
    assert np.diff(logs)[1] == pytest.approx(np.diff(logs)[3], rel=1e-9)
    assert np.ptp(curve(extrapolation="flat-zero").zero_rate([last, last + 3000])) < 1e-15
    with pytest.raises(sc.InputError, match="ends on 2036-01-16"):
        curve(extrapolation="none").discount(last + 1)


def test_a_curves_day_count_and_a_quotes_pillar():
    rows = estr({"1Y": 2.0, "2Y": 2.5})
    curve = curves_of(rows, config={"curves": {"EUR-ESTR": {"day_count": "30/360"}}})["EUR-ESTR"]
    assert curve.discount("2027-03-31") == curve.discount("2027-04-01")
    rows[1]["pillar"] = "2027-09-01"
    assert iso(curves_of(rows)["EUR-ESTR"].pillars) == ["2027-01-18", "2027-09-01"]


def test_the_ecbs_svensson_parameters_give_its_yields():
    """The ECB's AAA curve of 28 June 2024, and its published spot rates."""
    parameters = (
        0.5601393467,
        2.9792904459,
        -5.5001828497,
        9.0587227839,
        4.3838837098,
        10.2309326824,
    )
    curves = sc.published_curve("2024-06-28", "EUR-ESTR", parameters)
    rates = curves["EUR-ESTR"].zero_rate(curves.date + 365 * np.array([1, 10, 30]))
    assert 100 * rates == pytest.approx([3.0993452047, 2.5019106798, 2.6401395083], abs=1e-9)


@pytest.mark.parametrize("parameters", [(3.5, -1.5, 1.0, 2.5), (3.0, -1.0, -2.0, 2.5, 1.0, 8.0)])
def test_a_fit_finds_the_formula_that_made_its_quotes(parameters):
    true = sc.published_curve(DATE, "EUR-ESTR", parameters)
    ends = [*OIS, "15Y", "20Y", "30Y"]
    rates = book(*(trade(end=end) for end in ends)).par_rate(true)
    fitted = curves_of(
        estr(dict(zip(ends, 100 * rates, strict=True))),
        interpolation="svensson" if len(parameters) == 6 else "nelson-siegel",
    )
    dates = TODAY + np.arange(1, 11000, 300)
    assert fitted["EUR-ESTR"].zero_rate(dates) == pytest.approx(
        true["EUR-ESTR"].zero_rate(dates), abs=1e-7
    )


def test_a_fit_is_as_good_as_scipys():
    swaps = book(*(trade(end=end) for end in OIS))
    levels = np.array(list(OIS.values())) / 100

    def misses(parameters):
        return 1e4 * (
            swaps.par_rate(sc.published_curve(DATE, "EUR-ESTR", parameters)).to_numpy() - levels
        )

    theirs = optimize.least_squares(misses, [3, -1, 0.5, 3], bounds=([-50, -50, -50, 0.05], 50))
    assert np.square(
        1e4 * curves_of(estr(), interpolation="nelson-siegel").residuals
    ).sum() <= 2 * theirs.cost * (1 + 1e-4)


def test_friess_fra_table():
    """Multi-curve construction, Table 1: the 7x10 FRA's sensitivity to each quote, in percent."""
    fras = quotes("EUR-EURIBOR3M-FRA", {f"{k}x{k + 3}": 0.4 for k in (0, 1, 2, 3, 4, 5, 6, 8, 9)})
    table = {
        "linear/discount": [44.5, -95.9, 52.4, 44, -97, 52.4, 47.6, 51.9, 0],
        "linear/forward": [0] * 6 + [48.4, 51.6, 0],
    }
    fra = book(trade("EUR-EURIBOR3M-FRA", end="7x10"))
    for scheme, row in table.items():
        curves = curves_of(
            quotes("EUR-EONIA-OIS", {"2Y": 0.1}),
            fras,
            date="2013-01-09",
            interpolation={"EUR-EURIBOR3M": scheme},
        )
        moved = [
            fra.par_rate(curves.recalibrate(curves.market.quotes + step)).iloc[0]
            for step in 1e-6 * np.eye(10)[1:]
        ]
        assert 1e8 * (moved - fra.par_rate(curves).iloc[0]) == pytest.approx(row, abs=0.05)
