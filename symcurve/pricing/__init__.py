"""The general swap: from dated deals to the nodes that value their cash flows, and to sums over those."""
