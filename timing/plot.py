#!/usr/bin/env python3
"""Draws plots from the CSV of hesstri-timing. Needs Matplotlib.

    timing/plot.py speedup SWEEP.csv OUT.svg
    timing/plot.py scaling LABEL=SIMULATION.csv... OUT.svg
    timing/plot.py eigenvalues EIGENVALUES.csv OUT.svg
    timing/plot.py overview RACE.csv DIGITS.csv OUT.svg
"""

import csv
import math
import sys

import matplotlib.pyplot as plt
from matplotlib.axes import Axes
from matplotlib.colors import LinearSegmentedColormap

COLOURS = ("#0072b2", "#d55e00", "#009e73", "#cc79a7")
GREY = "#666666"
DIGIT_COLOURS = LinearSegmentedColormap.from_list("digits", ("#d00000", "#e69f00", "#56b4e9", "#003a70"))


def column(path: str, name: str) -> list[float]:
    with open(path, newline="", encoding="utf-8") as file:
        return [float(row.get(name) or "nan") for row in csv.DictReader(file)]


def draw_speedup(axes: Axes, path: str) -> None:
    sizes, lapack = column(path, "n"), column(path, "gghd3")
    for name, label, colour, marker in (("hesstri", "hesstri", COLOURS[0], "o"), ("iterht", "one pass of IterHT", COLOURS[1], "s")):
        speedups = [peer / own for peer, own in zip(lapack, column(path, name))]
        axes.plot(sizes, speedups, color=colour, marker=marker, markersize=4, label=label)
    axes.axhline(1, color=GREY, linestyle="--", linewidth=1, label="DGGHD3")
    ticks = [tick for tick in (10, 30, 100, 300, 1000, 4000, 10000) if min(sizes) <= tick <= max(sizes)]
    axes.set_xscale("log")
    axes.set_xticks(ticks, [str(tick) for tick in ticks])
    axes.set(xlabel="order n", ylabel="speed-up over DGGHD3", title="Measured: random pencil, with Q and Z")


def draw_scaling(axes: Axes, sources: list[str]) -> None:
    most = 1.0
    for index, source in enumerate(sources):
        label, _, path = source.rpartition("=")
        cores = column(path, "simulated_cores")
        colour = COLOURS[index % len(COLOURS)]
        axes.plot(cores, column(path, "simulated_speedup"), color=colour, marker="o", markersize=4, label=label or path)
        axes.plot(cores, column(path, "limited_speedup"), color=colour, linestyle=":")
        most = max(most, *cores)
    axes.plot([1, most], [1, most], color=GREY, linestyle="--", linewidth=1, label="ideal")
    axes.set(xlabel="simulated cores", ylabel="simulated speed-up over one core", title="Simulated; dotted: with a limit on memory bandwidth")


def draw_race(axes: Axes, path: str) -> None:
    sizes = column(path, "n")
    for name, label, colour in (("MKL", "over MKL", COLOURS[1]), ("OpenBLAS", "over OpenBLAS", COLOURS[3])):
        axes.plot(sizes, column(path, name), color=colour, marker="o", markersize=4, label=label)
    axes.axhline(1, color=GREY, linestyle="--", linewidth=1)
    axes.set_xscale("log")
    axes.set_xticks(sizes, [f"{n:g}" for n in sizes])
    axes.minorticks_off()
    axes.set(xlabel="order n", ylabel="times as fast", title="Speed, with right eigenvectors")


def draw_digits(axes: Axes, path: str) -> None:
    for name, label, colour in (("refined", "hesstri, refined", COLOURS[2]), ("hesstri", "hesstri", COLOURS[0]), ("LAPACK", "LAPACK", GREY)):
        axes.plot(column(path, "digits"), [100 * share for share in column(path, name)], color=colour, label=label)
    axes.set(xlabel="right digits, at least", ylabel="% of the eigenvalues", title="Accuracy, on 50 real problems")
    axes.set_xticks(range(0, 16, 3))


def right_digits(value: complex, radius: float) -> float:
    return math.log10(abs(value) / radius) if radius < abs(value) else 0


def draw_eigenvalues(axes: Axes, path: str) -> None:
    with open(path, newline="", encoding="utf-8") as file:
        rows = list(csv.DictReader(file))
    sizes: list[float] = []
    for solver in ("LAPACK", "hesstri"):
        own = [(complex(float(row["real"]), float(row["imaginary"])), row.get("radius")) for row in rows if row["solver"] == solver]
        finite = [(value, radius) for value, radius in own if math.isfinite(abs(value))]
        sizes += [abs(value) for value, _ in finite if value != 0]
        if not own:
            continue
        label = solver if len(finite) == len(own) else f"{solver}, and {len(own) - len(finite)} not finite"
        points = [value.real for value, _ in finite], [value.imag for value, _ in finite]
        if solver == "LAPACK":
            axes.scatter(*points, label=label, s=44, linewidths=0.7, facecolors="none", edgecolors=GREY)
        elif all(radius for _, radius in own):
            digits = [right_digits(value, float(radius or "inf")) for value, radius in finite]
            dots = axes.scatter(*points, label=label, s=14, linewidths=0, c=digits, cmap=DIGIT_COLOURS, vmin=0, vmax=16)
            plt.colorbar(dots, ax=axes, label="digits that are right")
        else:
            axes.scatter(*points, label=label, s=14, linewidths=0, color=COLOURS[0])
    # Beyond the median size, the axes are logarithmic.
    linear = 10 ** round(math.log10(sorted(sizes)[len(sizes) // 2])) if sizes else 1
    axes.set_xscale("symlog", linthresh=linear)
    axes.set_yscale("symlog", linthresh=linear)
    axes.autoscale()
    axes.set(xlabel="real part", ylabel="imaginary part", title="Eigenvalues")


def main() -> None:
    if len(sys.argv) < 4 or sys.argv[1] not in ("speedup", "scaling", "eigenvalues", "overview"):
        sys.exit(__doc__)
    kind, *sources, output = sys.argv[1:]
    plt.rcParams.update({"svg.fonttype": "none", "svg.hashsalt": "hesstri", "axes.spines.top": False, "axes.spines.right": False})
    figure = plt.figure(figsize=(8, 2.8) if kind == "overview" else (7, 4), layout="constrained")
    axes = figure.add_subplot(1, 2 if kind == "overview" else 1, 1)
    if kind == "overview":
        draw_race(axes, sources[0])
        second = figure.add_subplot(1, 2, 2)
        draw_digits(second, sources[-1])
        second.grid(alpha=0.25)
        second.legend(frameon=False, loc="lower left")
    elif kind == "speedup":
        draw_speedup(axes, sources[0])
    elif kind == "scaling":
        draw_scaling(axes, sources)
    else:
        draw_eigenvalues(axes, sources[0])
    if kind == "eigenvalues":
        axes.legend(frameon=False, loc="upper center", bbox_to_anchor=(0.5, -0.15), ncol=2)
    else:
        axes.set_ylim(bottom=0)
        axes.legend(frameon=False, loc="upper left")
    axes.grid(alpha=0.25)
    figure.savefig(output, metadata={"Date": None, "Creator": None})


if __name__ == "__main__":
    main()
