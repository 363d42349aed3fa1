"""The status and the message of a command that fails."""

import os
import subprocess
import sys
import threading
import warnings

import pytest
from distributed import Client, LocalCluster
from support import QUOTES, TRADES, book, curves_of, estr, trade

import symcurve as sc
from symcurve import parallel
from symcurve.cli import console, inputs

ONE_SWAP = "id,convention,end,notional,rate,side\n{},EUR-EONIA-OIS,5Y,1m,0.5,pay\n"
COMMAND = [sys.executable, "-m", "symcurve"]


def run(*arguments, stdout=subprocess.PIPE, **variables):
    """The command line as a process of its own."""
    environment = os.environ | variables
    return subprocess.run(
        [*COMMAND, *arguments], stdout=stdout, stderr=subprocess.PIPE, env=environment
    )


def run_with_calibrate_as(body):
    """`symcurve calibrate`, whose solve is replaced by one line of Python."""
    script = f"""
import ctypes, signal, sys, time
import symcurve.__main__, symcurve.api.curves
def press(): signal.raise_signal(signal.SIGINT)
def solve_market(*_): {body}
symcurve.api.curves.solve_market = solve_market
symcurve.__main__.run()
"""
    command = [sys.executable, "-c", script, "calibrate", QUOTES]
    return subprocess.run(command, capture_output=True, text=True)


@pytest.fixture
def idle_cluster(monkeypatch):
    """A scheduler on this machine, with no workers."""
    monkeypatch.setattr(parallel, "SECONDS_BETWEEN_LOOKS", 0.05)
    options = {"processes": False, "protocol": "tcp://", "dashboard_address": None}
    with LocalCluster(n_workers=0, threads_per_worker=1, host="127.0.0.1", **options) as cluster:
        yield cluster


@pytest.fixture
def scenarios(write):
    trades = write(ONE_SWAP.format("a"))
    return "scenarios", QUOTES, trades, write("scenario,all\nup,10\n", "shifts.csv")


@pytest.mark.parametrize(
    ("arguments", "status", "words"),
    [
        (["calibrate", "no-such-file.csv"], 2, "cannot be read"),
        (["calibrate", QUOTES, "--out", QUOTES], 2, "would be overwritten"),
        (["calibrate", QUOTES, "--out", "no/such/folder.json"], 2, "cannot be written"),
        (["calibrate", QUOTES, "--out", "c" * 300 + ".json"], 2, "cannot be written"),
        (["calibrate", QUOTES, "--format", "xml"], 2, "xml"),
        (["price", QUOTES, TRADES], 2, "fixing of 2012-09-13 is missing"),
        (["hedge", "made-up"], 2, "say what to hedge"),
    ],
)
def test_bad_input_has_a_status_and_no_result(cli, arguments, status, words):
    found, text, notes = cli(*arguments)
    assert (found, text, words in notes) == (status, "", True)


def test_a_failed_solve_has_status_1(cli, write):
    status, _, notes = cli(
        "calibrate",
        write("tenor,rate\n29Y,3\n30Y,30\n"),
        "--date",
        "2026-01-13",
        "--convention",
        "EUR-ESTR-OIS",
    )
    assert (status, "worst quotes" in notes) == (1, True)


@pytest.mark.parametrize(
    "arguments",
    [("calibrate", QUOTES), ("calibrate", QUOTES, "--format", "csv"), ("verify", "fx_inverse")],
)
def test_a_reader_that_has_gone_is_no_failure(arguments):
    reader, writer = os.pipe()
    os.close(reader)
    done = run(*arguments, stdout=writer)
    os.close(writer)
    assert (done.returncode, b"Error" in done.stderr) == (0, False)


@pytest.mark.skipif(not os.path.exists("/dev/full"), reason="needs a device that is always full")
def test_a_full_disk_is_named():
    with open("/dev/full", "wb") as full:
        done = run("calibrate", QUOTES, "--format", "json", stdout=full)
    assert done.returncode == 2
    assert done.stderr.splitlines()[-1].startswith(b"Error: the results cannot be written")


@pytest.mark.parametrize(("name", "encoding"), [("Malmö", "cp1252"), ("Łódź", "utf-8")])
def test_csv_keeps_ids_that_the_outputs_encoding_lacks(write, name, encoding):
    trades = write(ONE_SWAP.format(name))
    done = run("price", QUOTES, trades, "--format", "csv", PYTHONIOENCODING="cp1252")
    assert done.stdout.decode(encoding).splitlines()[1].startswith(f"{name},")
    assert (b"the CSV is in UTF-8" in done.stderr) == (encoding == "utf-8")


def test_switching_numba_off_is_named():
    done = run("calibrate", QUOTES, NUMBA_DISABLE_JIT="1")
    [line] = done.stderr.splitlines()
    assert (done.returncode, b"NUMBA_DISABLE_JIT" in line) == (2, True)


@pytest.mark.parametrize(
    ("body", "status", "start"),
    [
        ("raise MemoryError", 3, "Error: there is not enough memory"),
        ("press()", 130, "Interrupted."),
        ("ctypes.CFUNCTYPE(None)(press)(); [time.sleep(0.01) for _ in range(3000)]", 130, "Inter"),
    ],
)
def test_no_memory_and_ctrl_c_end_in_one_line(body, status, start):
    """The last is a key that is pressed while the compiler has called back into Python."""
    done = run_with_calibrate_as(body)
    [line] = done.stderr.strip().splitlines()
    assert (done.returncode, line.startswith(start)) == (status, True)


def test_a_client_with_no_workers_warns_and_then_works_when_one_comes(idle_cluster):
    curves = curves_of(estr())
    swap = book(trade())
    shifts = {"EUR-ESTR-OIS 5Y": [1e-4]}
    said = []

    def start_a_worker(message, *_):
        said.append(str(message))
        idle_cluster.scale(1)

    with Client(idle_cluster) as client, warnings.catch_warnings(action="ignore"):
        warnings.simplefilter("always", sc.InputWarning)
        warnings.showwarning = start_a_worker
        pnl = swap.scenario_pnl(curves, shifts, client=client)
    assert pnl.equals(swap.scenario_pnl(curves, shifts))
    assert [text.startswith(parallel.NO_WORKERS) for text in said] == [True]


def test_a_scheduler_with_no_workers_is_named_and_so_is_its_loss(
    cli, scenarios, idle_cluster, monkeypatch
):
    closing = threading.Thread(target=idle_cluster.close)
    warn = parallel.warn
    monkeypatch.setattr(parallel, "warn", lambda message: (warn(message), closing.start()))
    status, _, notes = cli(*scenarios, "--scheduler", idle_cluster.scheduler_address)
    closing.join()
    assert (status, parallel.NO_WORKERS in notes, "did not finish" in notes) == (2, True, True)


def test_an_encrypted_address_needs_certificates(cli, scenarios, idle_cluster):
    address = idle_cluster.scheduler_address.replace("tcp://", "tls://")
    status, _, notes = cli(*scenarios, "--scheduler", address)
    assert (status, "needs certificates" in notes) == (2, True)


def test_slow_reading_gives_signs_of_life(cli, monkeypatch):
    said = threading.Event()
    read_market = inputs.read_market

    def once_it_has_spoken(*arguments, **options):
        said.wait(60)
        return read_market(*arguments, **options)

    monkeypatch.setattr(console, "SECONDS_BETWEEN_SIGNS", 0.01)
    monkeypatch.setattr(
        console, "say", lambda text: text.startswith("Still building") and said.set()
    )
    monkeypatch.setattr(inputs, "read_market", once_it_has_spoken)
    assert cli("calibrate", QUOTES)[0] == 0
    assert said.is_set()
