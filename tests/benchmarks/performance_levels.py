"""All the fits of one frame: python tests/benchmarks/performance_levels.py [RECORD_LIST]

The template's seven-storey steel frame under 3 earthquakes of 11 records: synthetic ones of 40 s, or the best
of the list, whole. Everything runs in this process, and times are processor times.
"""

import sys
import tempfile
import time
from collections import Counter
from pathlib import Path

from quakesheet.analysis.excitation import excite
from quakesheet.analysis.history import Shaking
from quakesheet.analysis.trace import trace_of
from quakesheet.motions import read_record_list, select_records, spectral_acceleration, synthetic_record
from quakesheet.reliability.drift_laws import peak_reliability, rank_laws
from quakesheet_addin import trip
from quakesheet_addin.books.file import FileBook
from quakesheet_addin.cli import main as command
from quakesheet_addin.kinds.performance.options import read_study


def example():
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "example.xlsx"
        command(["new", "performance", str(path)])
        return read_study(trip.Inputs(trip.take_snapshot(FileBook(path)))).inputs


def main(listed):
    inputs = example()
    frame, site = inputs.frames[0], inputs.sites[0]
    model, period = frame.subject.model, frame.period
    pool = read_record_list(listed) if listed else [synthetic_record("firm", seed) for seed in range(1, 12)]
    solving = fitting = steps = 0
    best, failed = Counter(), Counter()
    for objective, target in zip(inputs.objectives.of("ordinary"), site.spectra, strict=True):
        traces = []
        for chosen in select_records(pool, target, period).chosen:
            excitation = excite(chosen.record, frame.subject.linear_modes, 0.001, trim=False)
            shaking = Shaking(model, excitation, spectral_acceleration(chosen.record, period), 0.15)
            start = time.process_time()
            traces.append(
                trace_of(shaking.job(float(target.at(period)), "fast")).storey_sways / model.heights
            )
            solving += time.process_time() - start
        start = time.process_time()
        for storey in range(model.storeys):
            for drifts in traces:
                ranking = rank_laws(drifts[:, storey].copy())
                for fit in ranking.fits:
                    if not fit.fault:
                        fit.exceedance(objective.limit)
                failed.update(fit.law for fit in ranking.fits if fit.fault not in (None, "signed"))
                best[ranking.best.law] += 1
                steps += len(drifts)
            peaks = [abs(drifts[:, storey]).max() for drifts in traces]
            rank_laws(peaks)
            assert peak_reliability(peaks, objective.limit).interval
        fitting += time.process_time() - start
        envelope = peak_reliability([abs(drifts).max() for drifts in traces], objective.limit)
        print(f"{objective.level}: median {envelope.median:.4f}, dispersion {envelope.dispersion:.2f}")
    print(f"{best.total()} storey histories of {steps // best.total():,} steps on average")
    print(f"Response histories {solving:.1f} s; fits, rankings, tails and intervals {fitting:.1f} s")
    print(f"Best: {dict(best.most_common())}. Failed: {dict(failed)}")


if __name__ == "__main__":
    main(Path(sys.argv[1]) if len(sys.argv) > 1 else None)
