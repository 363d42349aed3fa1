"""Runs generated kernels over a tape, and applies the chain rule to it. It knows no finance.

Pricing code does no arithmetic itself. It describes a computation, which the engine then runs,
differentiates and solves. These are the words for it:

kernel
    One formula, as generated loops for its value and its derivatives (`kernel`).
node
    One number in the computation: a kernel applied to earlier nodes, or a weighted sum of them.
graph
    The nodes, in the order in which they were asked for (`graph`).
slot
    The number by which a graph knows a node.
tape
    The same computation made ready to run (`tape`). Equal nodes are made one (`merge`), and those
    that are needed are sorted so that nodes of one kernel stand side by side (`arrange`).
place
    The number by which a tape knows a node. The value of a slot is `values[tape.places[slot]]`.
stage
    Neighbouring nodes of a tape that one loop computes (`program`).
sweep
    One pass over a tape, for values or for derivatives (`sweeps`, `gradient`, `hessian`,
    `curvature`, `separable`, `on_demand`).
lane
    One of several scenarios that a sweep carries side by side (`lanes`).
part
    A small tape of its own, which computes some nodes of a large one (`parts`).
block
    Unknowns that must be solved together, and their equations (`blocks`, `jacobian`, `newton`,
    `marquardt`, `kinks`, `implicit`).
segment
    The stages that one block needs and no earlier block does (`program`).
"""
