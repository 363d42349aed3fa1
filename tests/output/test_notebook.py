"""What a notebook shows."""

from support import book, trade

import symcurve as sc


def test_a_notebook_shows_tables_and_a_picture(five, history):
    run = sc.simulate_hedge(history, convention="EUR-ESTR-OIS", end="2Y", days=5)
    for shown in (five, five.market, five["EUR:USD"], book(trade(id="<b>")), history, run):
        assert "<table" in shown._repr_html_()
        assert "<b>" not in shown._repr_html_()
    assert [len(panel.get_legend().texts) for panel in five.plot().axes] == [5, 5, 3]
    assert five.plot()._repr_png_().startswith(b"\x89PNG")
