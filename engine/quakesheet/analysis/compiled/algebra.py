"""The frame's linear equations: block tridiagonal, one block a level.

Levels are eliminated from the roof down, and the inverse of each reduced block is kept. A change in a hinge
then leaves the levels above it as they were, and hinges mostly form low down. There is no pivoting: inertia
keeps the matrix positive definite, and a step in which it is not gives NaN or fails to converge.
"""

from quakesheet.analysis.compiled import packing
from quakesheet.analysis.compiled.compiling import add_lanes, compiled, inlined
from quakesheet.analysis.compiled.packing import DIAGONAL, LANES, SWAY_COLUMN, SWAY_ROW, Work
from quakesheet.units import Array

level_stride = inlined(packing.level_stride)


@inlined
def _add_row(target: Array, at: int, source: Array, start: int, factor: float, width: int) -> None:
    for lane in range(0, width, LANES):
        add_lanes(target, at + lane, source, start + lane, factor)


@inlined
def _arrow(level: int, width: int) -> tuple[int, int, int]:
    """Where the three parts of B, the block between a level (columns) and the one below (rows), start."""
    start = level * level_stride(width) + width * width
    return start + DIAGONAL * width, start + SWAY_ROW * width, start + SWAY_COLUMN * width


@inlined
def _subtract_arrow(
    target: Array, at: int, matrix: Array, arrow: tuple[int, int, int], source: Array, start: int, size: int
) -> None:
    """target −= B source. Swapping the arrow's row and column gives its transpose."""
    diagonal, row, column = arrow
    sway, gathered = source[start], 0.0
    for i in range(size):
        target[at + i] -= matrix[diagonal + i] * source[start + i] + matrix[column + i] * sway
        gathered += matrix[row + i] * source[start + i]
    target[at] -= gathered


@inlined
def _invert(block: Array, at: int, size: int, width: int) -> None:
    """Gauss-Jordan, in place."""
    for p in range(size):
        pivot_row = at + p * width
        reciprocal = 1 / block[pivot_row + p]
        for i in range(size):
            row = at + i * width
            factor = -block[row + p] * reciprocal
            if i != p:
                _add_row(block, row, block, pivot_row, factor, width)
                block[row + p] = factor
        for j in range(size):
            block[pivot_row + j] *= reciprocal
        block[pivot_row + p] = reciprocal


@compiled
def factorize(work: Work, top: int, levels: int, size: int, width: int) -> None:
    """Renews the inverses of S = A − B S_above⁻¹ B', from the level `top` down."""
    matrix, inverses, scratch = work.matrix, work.inverses, work.scratch
    area = width * width
    for level in range(top, 0, -1):
        here, block = level * area, level * level_stride(width)
        for i in range(area):
            inverses[here + i] = matrix[block + i]
        if level < levels:
            above, arrow = here + area, _arrow(level + 1, width)
            diagonal, row, column = arrow
            for i in range(area):
                scratch[i] = 0.0
            for i in range(size):
                _add_row(scratch, i * width, inverses, above + i * width, matrix[diagonal + i], width)
                _add_row(scratch, i * width, inverses, above, matrix[column + i], width)
                _add_row(scratch, 0, inverses, above + i * width, matrix[row + i], width)
            for i in range(size):
                _subtract_arrow(inverses, here + i * width, matrix, arrow, scratch, i * width, size)
        _invert(inverses, here, size, width)


@inlined
def _apply_inverse(work: Work, level: int, size: int, width: int) -> None:
    """solution = S⁻¹ reduced, for one level. The inverse is symmetric, so its rows serve as columns."""
    at = level * width
    for i in range(width):
        work.solution[at + i] = 0.0
    for i in range(size):
        _add_row(work.solution, at, work.inverses, (at + i) * width, work.reduced[at + i], width)


@compiled
def solve(work: Work, levels: int, size: int, width: int) -> None:
    reduced, solution = work.reduced, work.solution
    for i in range(reduced.size):
        reduced[i] = work.loads[i]
    for level in range(levels, 1, -1):
        _apply_inverse(work, level, size, width)
        _subtract_arrow(
            reduced, (level - 1) * width, work.matrix, _arrow(level, width), solution, level * width, size
        )
    _apply_inverse(work, 1, size, width)
    for level in range(2, levels + 1):
        diagonal, row, column = _arrow(level, width)
        _subtract_arrow(
            reduced, level * width, work.matrix, (diagonal, column, row), solution, (level - 1) * width, size
        )
        _apply_inverse(work, level, size, width)
