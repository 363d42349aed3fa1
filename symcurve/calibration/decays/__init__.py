"""Searches a Nelson-Siegel or Svensson fit for the lowest of its minima.

The minima differ in their decay times. The equations are nearly linear in the curve's rates, and
for given decay times the rates are linear in the betas. So the search is over the decay times
alone, on a small model of the sum of squares:

1. The rates at some 20 to 40 key times give those at all other times (`key_times`). So the
   equations, once linearised, make the sum a quadratic form in the key rates (`model`).
2. On that model, the best betas for given decay times are one small linear system (`projection`).
   A few products of matrices solve it for a whole grid of decay times (`scan`).
3. From the grid's local minima (`starts`), Newton's method in the decay times (`descent`) finds
   those of the model (`minima`).
4. The minima that could be the lowest are tried on the tape. The best of them gets one new model
   after another, until it no longer moves (`search`).

What the quotes do not change is the block's `outline`, which `reading` takes from the tape once.
Nothing is kept of an earlier solution, so the same quotes give the same fit.

A *decay* is the unknown that `bounded_decay` turns into a decay time. Its tanh runs from -1 to 1,
evenly in the logarithm of that time, and is called its *share*. All other unknowns are *linear*:
the betas, and any turns or knots of the same block.
"""
