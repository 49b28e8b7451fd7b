"""The frame's linear equations: block tridiagonal, one block a level.

Levels are eliminated from the roof down, and the inverse of each reduced block is kept. A change in a hinge
then leaves the levels above it as they were, and hinges mostly form low down. There is no pivoting: inertia
keeps the matrix positive definite, and a step in which it is not gives NaN or fails to converge.
"""

import numpy as np

from quakesheet.analysis.compiled import packing
from quakesheet.analysis.compiled.compiling import compiled, inlined
from quakesheet.analysis.compiled.packing import DIAGONAL, LANES, SWAY_COLUMN, SWAY_ROW, Work
from quakesheet.analysis.compiled.vectors import (
    add_lanes,
    add_product,
    fill,
    load,
    repeat,
    store,
    subtract_product,
)
from quakesheet.units import Array

Arrow = tuple[int, int, int]
"""Where the diagonal, first row and first column of a block between levels start in the matrix."""

level_stride = inlined(packing.level_stride)


@inlined
def _arrow(level: int, width: int) -> Arrow:
    """B, with the rows of the level below and the columns of this one."""
    start = level * level_stride(width) + width * width
    return start + DIAGONAL * width, start + SWAY_ROW * width, start + SWAY_COLUMN * width


@inlined
def _subtract_arrow(
    result: Array,
    at: int,
    left: Array,
    origin: int,
    matrix: Array,
    arrow: Arrow,
    x: Array,
    start: int,
    width: int,
) -> None:
    """result = left − B x. Swapping the arrow's row and column gives its transpose."""
    diagonal, row, column = arrow
    sway, gathered = repeat(x, start), fill(0.0)
    for j in range(0, width, LANES):
        part = load(x, start + j)
        rest = subtract_product(load(left, origin + j), load(matrix, diagonal + j), part)
        store(result, at + j, subtract_product(rest, load(matrix, column + j), sway))
        gathered = add_product(gathered, load(matrix, row + j), part)
    result[np.uintp(at)] -= add_lanes(gathered)


@inlined
def _multiply(
    result: Array, at: int, block: Array, origin: int, x: Array, start: int, size: int, width: int
) -> None:
    """result = block x, for a symmetric block."""
    for j in range(0, width, LANES):
        even, odd = add_product(fill(0.0), load(block, origin + j), repeat(x, start)), fill(0.0)
        # A level has an odd number of unknowns. Two sums keep two multipliers busy.
        for i in range(1, size, 2):
            odd = add_product(odd, load(block, origin + i * width + j), repeat(x, start + i))
            even = add_product(even, load(block, origin + (i + 1) * width + j), repeat(x, start + i + 1))
        store(result, at + j, add_product(even, odd, fill(1.0)))


@inlined
def _invert(block: Array, at: int, scratch: Array, size: int, width: int) -> None:
    """In place, by sweeping: it keeps the block symmetric, so that a pivot's row serves as its column.

    The sway is swept alone, and then each joint's two unknowns together, which halves the passes over the block.
    """
    first, second, first_share, second_share = 0, width, 2 * width, 3 * width
    for p in range(-1, size - 1, 2):
        q = p + 1
        p = max(p, 0)
        top, bottom = at + p * width, at + q * width
        a, b, d = block[top + p], block[top + q], block[bottom + q]
        if p == q:
            i11, i12, i22 = 1 / a, 0.0, 0.0
        else:
            scale = 1 / (a * d - b * b)
            i11, i12, i22 = d * scale, -b * scale, a * scale
        for j in range(0, width, LANES):
            one, two = load(block, top + j), load(block, bottom + j)
            store(scratch, first + j, one)
            store(scratch, second + j, two)
            store(
                scratch, first_share + j, add_product(add_product(fill(0.0), one, fill(i11)), two, fill(i12))
            )
            store(
                scratch, second_share + j, add_product(add_product(fill(0.0), one, fill(i12)), two, fill(i22))
            )
        for j in range(0, width, LANES):
            one, two = load(scratch, first_share + j), load(scratch, second_share + j)
            for i in range(size):
                entry = subtract_product(load(block, at + i * width + j), one, repeat(scratch, first + i))
                store(block, at + i * width + j, subtract_product(entry, two, repeat(scratch, second + i)))
            store(block, bottom + j, two)
            store(block, top + j, one)
        for i in range(size):
            # Unsigned indices spare the test for counting from the end.
            block[np.uintp(at + i * width + q)] = scratch[np.uintp(second_share + i)]
            block[np.uintp(at + i * width + p)] = scratch[np.uintp(first_share + i)]
        block[bottom + q], block[top + q], block[bottom + p] = -i22, -i12, -i12
        block[top + p] = -i11
    for j in range(0, size * width, LANES):
        store(block, at + j, subtract_product(fill(0.0), load(block, at + j), fill(1.0)))


@compiled
def factorize(work: Work, top: int, levels: int, size: int, width: int) -> None:
    """Renews the inverses of S = A − B S_above⁻¹ B', from the level `top` down."""
    matrix, inverses, scratch = work.matrix, work.inverses, work.scratch
    area = width * width
    for level in range(top, 0, -1):
        here, block = level * area, level * level_stride(width)
        if level == levels:
            for j in range(0, area, LANES):
                store(inverses, here + j, load(matrix, block + j))
        else:
            above, arrow = here + area, _arrow(level + 1, width)
            diagonal, row, column = arrow
            # Row by row: first of B S⁻¹, into the scratch space, and then of S.
            for i in range(size):
                if i == 0:
                    _multiply(scratch, 0, inverses, above, matrix, row, size, width)
                for j in range(0, width, LANES):
                    part = load(scratch, j) if i == 0 else fill(0.0)
                    part = add_product(
                        part, load(inverses, above + i * width + j), repeat(matrix, diagonal + i)
                    )
                    store(
                        scratch, j, add_product(part, load(inverses, above + j), repeat(matrix, column + i))
                    )
                _subtract_arrow(
                    inverses, here + i * width, matrix, block + i * width, matrix, arrow, scratch, 0, width
                )
        _invert(inverses, here, scratch, size, width)


@compiled
def solve(work: Work, levels: int, size: int, width: int) -> None:
    matrix, inverses, reduced, solution = work.matrix, work.inverses, work.reduced, work.solution
    for j in range(levels * width, (levels + 1) * width, LANES):
        store(reduced, j, load(work.loads, j))
    for level in range(levels, 0, -1):
        at = level * width
        _multiply(solution, at, inverses, at * width, reduced, at, size, width)
        if level > 1:
            _subtract_arrow(
                reduced, at - width, work.loads, at - width, matrix, _arrow(level, width), solution, at, width
            )
    for level in range(2, levels + 1):
        at, (diagonal, row, column) = level * width, _arrow(level, width)
        _subtract_arrow(
            reduced, at, reduced, at, matrix, (diagonal, column, row), solution, at - width, width
        )
        _multiply(solution, at, inverses, at * width, reduced, at, size, width)
