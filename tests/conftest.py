import peer
import pytest
from hypothesis import HealthCheck, settings
from made_up_markets import BASIS, EURO_FIXINGS, RECENT_FIXINGS, SOFR, SPOT, STERLING, YEN
from support import EXAMPLES, curves_of, estr, euribor, peer_rows

import symcurve as sc
from symcurve.cli import main
from symcurve.engine import compiler

settings.register_profile(
    "seeded",
    derandomize=True,
    deadline=None,
    database=None,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")
compiler.CHECK_FIXED_TYPES = True


@pytest.fixture(scope="session")
def eur():
    return sc.read_market(
        EXAMPLES / "eur-2012/quotes.csv", fixings=EXAMPLES / "eur-2012/fixings.csv"
    )


@pytest.fixture(scope="session")
def five():
    return sc.calibrate(sc.read_market(EXAMPLES / "usd-eur-2023/quotes.csv"))


@pytest.fixture(scope="session")
def history():
    quotes, fixings = sc.made_up_history(140)
    return sc.read_history(quotes, fixings=fixings)


@pytest.fixture
def cli(capsys):
    """Runs the command line, and returns its status, output and notes."""

    def run(*arguments):
        with pytest.raises(SystemExit) as stop:
            main(list(map(str, arguments)))
        return stop.value.code or 0, *capsys.readouterr()

    return run


@pytest.fixture
def write(tmp_path):
    def to_file(content, name="file.csv", encoding="utf-8"):
        (tmp_path / name).write_bytes(
            content.encode(encoding) if isinstance(content, str) else content
        )
        return tmp_path / name

    return to_file


@pytest.fixture(scope="session")
def world():
    return curves_of(
        SOFR, estr(), euribor("3M"), SPOT, BASIS, STERLING, YEN, fixings=RECENT_FIXINGS
    )


@pytest.fixture(scope="session")
def euro_curves():
    return curves_of(estr(), euribor(), fixings=EURO_FIXINGS)


@pytest.fixture
def euro_peer():
    return peer.Peer(peer_rows(estr(), euribor()), fixings=EURO_FIXINGS.to_dict("records"))
