"""The trip from cells to cells, in three steps that need not share a process.

`take_snapshot` reads a workbook, `compute` runs its study, and `write_outputs` fills in the results.
Snapshots and outputs pass between the steps as JSON.
"""

from quakesheet_addin.trip.computing import check, compute, validate
from quakesheet_addin.trip.inputs import Inputs
from quakesheet_addin.trip.outputs import Outputs
from quakesheet_addin.trip.places import CellProblem
from quakesheet_addin.trip.snapshot import Snapshot, identify, language_of, take_snapshot
from quakesheet_addin.trip.writing import write_outputs, write_status

__all__ = [
    "CellProblem",
    "Inputs",
    "Outputs",
    "Snapshot",
    "check",
    "compute",
    "identify",
    "language_of",
    "take_snapshot",
    "validate",
    "write_outputs",
    "write_status",
]
