import os

import numpy as np
import pandas as pd
import peer
import psutil
import pytest
from distributed import Client, LocalCluster
from support import book, curves_of, estr, euribor, peer_rows, trade

import symcurve as sc
from symcurve.risk.scenarios import tail

TRADES = book(trade("EUR-EURIBOR6M-IRS", "7M", "79M"), trade(end="40M"))
SHIFTS = np.random.default_rng(0).normal(0, 5e-4, (1500, 16))


@pytest.fixture(scope="module")
def curves():
    return curves_of(estr(), euribor(), interpolation="natural-cubic")


def test_a_scenario_is_a_new_market(curves):
    frame = curves.market.to_frame()
    afresh = [
        sc.calibrate(
            sc.read_market(frame.assign(quote=100 * (frame.quote + row)), date=curves.date),
            "natural-cubic",
        )
        for row in SHIFTS[:3]
    ]
    expected = [TRADES.pv(each).sum() - TRADES.pv(curves).sum() for each in afresh]
    assert list(TRADES.scenario_pnl(curves, SHIFTS[:60])[:3]) == pytest.approx(expected, abs=1e-5)


def test_a_scenario_that_fails_is_named_and_the_others_are_kept(curves):
    shifts = pd.DataFrame({"EUR-ESTR-OIS 10Y": [1e-4, 9.0, -1e-4]}, index=["up", "absurd", "down"])
    with pytest.warns(sc.InputWarning, match="1 of 3 scenarios .*'absurd'"):
        pnl = TRADES.scenario_pnl(curves, shifts)
    assert list(pnl.index) == ["up", "down"]
    assert "EUR-ESTR-OIS 10Y" in pnl.attrs["failed"]["absurd"]


def test_value_at_risk_and_expected_shortfall():
    assert tail(-np.arange(1.0, 201), 0.99) == (199, 199.5)
    assert tail(-np.arange(1.0, 101), 0.975) == pytest.approx((98, (100 + 99 + 49) / 2.5))


def test_a_cluster_gives_the_same_numbers_though_a_worker_is_killed(
    curves, history, cli, tmp_path, write
):
    with (
        LocalCluster(
            n_workers=2, threads_per_worker=1, host="127.0.0.1", dashboard_address=None
        ) as cluster,
        Client(cluster) as client,
    ):
        victims = list(client.run(os.getpid).values())
        killed = []

        def kill_one(done, total):
            if done > total / 3 and not killed:
                psutil.Process(victims[0]).kill()
                killed.append(done)

        assert TRADES.scenario_pnl(curves, SHIFTS, client=client, progress=kill_one).equals(
            TRADES.scenario_pnl(curves, SHIFTS)
        )
        assert killed[0] < len(SHIFTS)
        terms = {"convention": "EUR-ESTR-OIS", "end": "2Y", "days": 30, "strategy": "age"}
        assert sc.simulate_hedge(history, **terms, client=client).error.equals(
            sc.simulate_hedge(history, **terms).error
        )
        curves.save(tmp_path / "curves.json")
        trades = write("convention,end,notional,rate,side\nEUR-ESTR-OIS,4Y,1m,2,pay\n")
        command = (
            "scenarios",
            tmp_path / "curves.json",
            trades,
            write("scenario,all\nup,10\n", "shifts.csv"),
            "--format",
            "csv",
        )
        assert cli(*command, "--scheduler", cluster.scheduler_address)[:2] == cli(*command)[:2]


def test_a_scenario_has_the_same_bits_beside_any_others_and_on_any_threads(curves, monkeypatch):
    shifts = SHIFTS[:150] * np.geomspace(0.01, 8, 150)[:, None]
    together = TRADES.scenario_pnl(curves, shifts).to_numpy()
    order = np.random.default_rng(1).permutation(150)
    assert TRADES.scenario_pnl(curves, shifts[order]).tolist() == together[order].tolist()
    assert TRADES.scenario_pnl(curves, shifts[77]).tolist() == [together[77]]
    for threads in (1, 3):
        monkeypatch.setattr("symcurve.parallel.cores", lambda threads=threads: threads)
        assert TRADES.scenario_pnl(curves, shifts).tolist() == together.tolist()


def test_small_and_large_scenarios_side_by_side_equal_quantlibs():
    rows = estr(), euribor()
    curves = curves_of(*rows)
    rival = peer.Peer(peer_rows(*rows))
    terms = {"start": "2026-09-15", "end": "2032-09-15", "notional": 1e7, "rate": 2.5}
    swap = trade("EUR-EURIBOR6M-IRS", side="pay", **terms)
    theirs = rival.swap(swap)
    base = theirs.NPV()
    parallel = np.array([0.0, 1e-4, 0.03, -0.01, 2e-3, 0.1])
    shifts = parallel[:, None] + SHIFTS[:6] * (parallel != 0)[:, None]
    expected = []
    for shift in shifts:
        rival.solve(curves.market.quotes + shift)
        expected.append(theirs.NPV() - base)
    pnl = book(swap).scenario_pnl(curves, shifts)
    assert pnl.tolist() == pytest.approx(expected, abs=1e-3)
    assert pnl[0] == 0


def test_a_book_that_nets_to_nothing(curves):
    flat = book(trade(side="pay"), trade(side="receive"))
    assert flat.scenario_pnl(curves, SHIFTS[:2]).tolist() == [0.0, 0.0]
    assert not flat.gamma(curves).to_numpy().any()
