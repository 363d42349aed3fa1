"""Reads from a compiled loop's assembly how much of its arithmetic is on vectors."""

import re
from collections.abc import Callable
from typing import NamedTuple

import llvmlite.binding as llvm

from symcurve.engine.compiler import compiled_loop

# A label, and the straight run of instructions up to a jump back to it.
_INNER_LOOP = re.compile(r"^(\.?LBB\w+):.*\n((?:\t.*\n)*?)\tj\w+\t\1$", re.MULTILINE)
_ARITHMETIC = re.compile(
    r"^\tv(?:(?:add|sub|mul|div|min|max|f\w+|cmp\w*|blendv)pd|p(?:add|sub|sll|srl)q)\t.*%[yz]mm",
    re.MULTILINE,
)
_STORE = re.compile(r"^\tvmov[au]p[ds]\t%([yz])mm\d+, (?!.*%rsp).*\(", re.MULTILINE)
_NUMBERS_IN = {"y": 4, "z": 8}


class VectorLoop(NamedTuple):
    """What one turn of an inner loop does."""

    results: int  # numbers that it stores, as vectors
    width: int  # of those vectors
    arithmetic: int  # vector instructions
    divisions: int  # among those


def has_avx2() -> bool:
    """Only the assembly of such processors can be read here."""
    return bool(llvm.get_host_cpu_features().get("avx2"))


def assembly_of(optimised_ir: str) -> str:
    """LLVM's code for this machine."""
    machine = llvm.Target.from_default_triple().create_target_machine(
        cpu=llvm.get_host_cpu_name(), features=llvm.get_host_cpu_features().flatten(), opt=3
    )
    return str(machine.emit_assembly(llvm.parse_assembly(optimised_ir)))


def widest_loop(assembly: str) -> VectorLoop | None:
    """The inner loop that stores the most numbers as vectors, if any stores some."""
    loops = []
    for _, body in _INNER_LOOP.findall(assembly):
        widths = [_NUMBERS_IN[register] for register in _STORE.findall(body)]
        arithmetic = len(_ARITHMETIC.findall(body))
        if widths and arithmetic:
            loops.append(VectorLoop(sum(widths), max(widths), arithmetic, body.count("vdivpd")))
    return max(loops, default=None)


def vector_loop(loop: Callable[..., None], over_lanes: bool = False) -> VectorLoop | None:
    """Of a generated loop, compiled as the engine does it."""
    function = compiled_loop(loop, cached=False, over_lanes=over_lanes)
    return widest_loop(assembly_of(function.inspect_llvm()))
