"""Turns measured runs into tables and a plot."""

from collections.abc import Iterable
from pathlib import Path
from statistics import fmean
from typing import TypeVar

from .records import Record

T = TypeVar("T")


def distinct(values: Iterable[T]) -> list[T]:
    return list(dict.fromkeys(values))


def select(records: list[Record], solver: str, instance: str, limit: float) -> list[Record]:
    return [r for r in records if (r.solver, r.instance, r.limit) == (solver, instance, limit)]


def mean_gap(runs: list[Record]) -> float | None:
    """None unless every run found a tour."""
    gaps = [run.gap for run in runs if run.gap is not None]
    return fmean(gaps) if gaps and len(gaps) == len(runs) else None


def gap_cell(runs: list[Record]) -> str:
    gap = mean_gap(runs)
    if gap is None:
        return "–" if runs else ""
    seconds = fmean(run.seconds for run in runs)
    is_off_limit = abs(seconds - runs[0].limit) > 0.5 + 0.05 * runs[0].limit
    return f"{gap:.3f}" + (f" ({seconds:.1f} s)" if is_off_limit else "")


def format_tables(records: list[Record]) -> str:
    """One Markdown table a time limit, of mean gaps in percent."""
    solvers = distinct(r.solver for r in records)
    instances = distinct(r.instance for r in records)
    lines: list[str] = []
    for limit in sorted({r.limit for r in records}):
        rows = [[f"{limit:g} s", *solvers], ["---"] + ["---:"] * len(solvers)]
        for instance in instances:
            rows.append([instance] + [gap_cell(select(records, solver, instance, limit))
                                      for solver in solvers])
        means = []
        for solver in solvers:
            gaps = [mean_gap(select(records, solver, instance, limit)) for instance in instances]
            known = [gap for gap in gaps if gap is not None]
            means.append(f"{fmean(known):.3f}" if len(known) == len(gaps) else "–")
        rows.append(["mean", *means])
        lines += ["| " + " | ".join(row) + " |" for row in rows] + [""]
    return "\n".join(lines)


def draw_plot(records: list[Record], path: Path) -> None:
    """Gap against time limit, a panel an instance. Only this function needs Matplotlib."""
    import matplotlib
    from matplotlib.figure import Figure

    matplotlib.rcParams["svg.fonttype"] = "none"
    instances = distinct(r.instance for r in records)
    limits = sorted({r.limit for r in records})
    columns = min(4, len(instances))
    rows = -(-len(instances) // columns)
    figure = Figure(figsize=(2.7 * columns, 2.4 * rows + 0.5), layout="constrained")
    for index, instance in enumerate(instances):
        axes = figure.add_subplot(rows, columns, index + 1)
        for solver, marker in zip(distinct(r.solver for r in records), "os^Dv", strict=False):
            gaps = [mean_gap(select(records, solver, instance, limit)) for limit in limits]
            axes.plot(limits, gaps, marker=marker, label=solver, clip_on=False)
        axes.set_title(instance)
        axes.set_xscale("log")
        axes.set_xticks(limits, [f"{limit:g}" for limit in limits])
        axes.set_yscale("symlog", linthresh=0.01, linscale=0.5)
        axes.set_ylim(0, 20)
        axes.set_yticks([0, 0.01, 0.1, 1, 10], ["0", "0.01", "0.1", "1", "10"])
        axes.minorticks_off()
        axes.grid(alpha=0.3)
    figure.axes[-1].legend(*figure.axes[0].get_legend_handles_labels(), fontsize="small")
    figure.supxlabel("time limit (s)")
    figure.supylabel("% above the optimum")
    figure.savefig(path, metadata={"Date": None})
