"""The benchmarks. A case is a function in CASES; it compares only figures from its own run."""

import json
import sys
from collections.abc import Callable
from dataclasses import dataclass, field, replace
from pathlib import Path

import clouds
import planes
from measure import BUILD, ROOT, WORK, Measurement, measure, reconstruct, rival


@dataclass(frozen=True)
class Target:
    name: str
    value: float
    most: float

    @property
    def met(self) -> bool:
        return self.value <= self.most


@dataclass(frozen=True)
class Result:
    title: str
    runs: dict[str, Measurement]
    targets: list[Target]
    scores: dict[str, planes.Scores] = field(default_factory=dict)


def timed_inside(*command: str | Path) -> Measurement:
    """Takes the times from the JSON that the command prints."""
    process = measure(*command)
    found = json.loads(process.output)
    return replace(process, seconds=found["seconds"], cpu_seconds=found["cpu_seconds"])


def against_cgal() -> Result:
    """The whole job against nothing but CGAL's Efficient RANSAC in time, and the planes of both."""
    cloud, with_normals, cgal = clouds.house(), WORK / "normals.ply", rival("cgal_planes")
    measure(cgal, "normals", cloud, with_normals)
    ours = reconstruct(cloud)
    cgal_planes = WORK / "cgal-planes.ply"
    process = measure(cgal, "detect", with_normals, cgal_planes)
    found = json.loads(process.output)
    theirs = replace(process, seconds=found["seconds"], cpu_seconds=found["cpu_seconds"])
    every, large, ransac = planes.compare(cloud, with_normals, cgal_planes, found["points"])
    return Result(
        f"{cloud.stem}, {found['points']:,} points",
        {"Wallwright, whole job": ours, f"CGAL {found['version']}, planes alone": theirs},
        [
            Target("Time, as a share of CGAL's", ours.seconds / theirs.seconds, most=1),
            Target("Peak memory, MB", ours.peak_megabytes, most=1000),
        ],
        {"Wallwright": every, "its large": large, "CGAL": ransac},
    )


def against_pye57() -> Result:
    """Reading posed scans, checksums included."""
    measure(ROOT / "scripts/venv")
    cloud, pye57 = WORK / "scans.e57", (BUILD / "venv/bin/python", ROOT / "bench/e57_rival.py")
    measure(*pye57, "write", cloud)
    ours = measure(BUILD / "wallwright", "info", cloud, "--json")
    process = measure(*pye57, "read", cloud)
    found = json.loads(process.output)
    theirs = replace(process, seconds=found["seconds"], cpu_seconds=found["cpu_seconds"])
    miscounted = abs(json.loads(ours.output)["points"] - found["points"])
    return Result(
        f"E57, {found['points']:,} valid points",
        {"Wallwright": ours, "pye57": theirs},
        [
            Target("Time, as a share of pye57's", ours.seconds / theirs.seconds, most=1),
            Target("Difference in points", miscounted, most=0),
        ],
    )


def against_lazrs() -> Result:
    """Reading both kinds of LAZ. The runs are short, so the quickest of three counts."""
    measure(ROOT / "scripts/venv")
    house, lazrs = clouds.house(), (BUILD / "venv/bin/python", ROOT / "bench/laz_rival.py")
    runs: dict[str, Measurement] = {}
    targets = []
    for kind, point_format in ("pointwise", "3"), ("layered", "7"):
        cloud = WORK / f"{kind}.laz"
        measure(*lazrs, "write", cloud, house, point_format)
        pairs = [
            (measure(BUILD / "wallwright", "info", cloud, "--json"), timed_inside(*lazrs, "read", cloud))
            for _ in range(3)
        ]
        ours, theirs = (min(side, key=lambda run: run.seconds) for side in zip(*pairs, strict=True))
        points = json.loads(theirs.output)["points"]
        runs |= {f"Wallwright, {kind}": ours, f"lazrs, {kind}": theirs}
        targets += [
            Target(f"Share of lazrs's time, {kind}", ours.seconds / theirs.seconds, most=1),
            Target(f"Difference in points, {kind}", abs(json.loads(ours.output)["points"] - points), most=0),
        ]
    return Result(f"LAZ, {points:,} points", runs, targets)


def edits() -> Result:
    """One edit after another on a model that is in memory, as in the editor."""
    runs: dict[str, Measurement] = {}
    targets = []
    for name, cloud, most in ("house", clouds.house(), 1), ("offices", clouds.offices(), 3):
        process = measure(sys.executable, ROOT / "bench/editing.py", cloud)
        times = json.loads(process.output)
        for kind, (seconds, cpu_seconds) in times.items():
            runs[f"{name}, {kind}"] = replace(process, seconds=seconds, cpu_seconds=cpu_seconds)
        targets.append(
            Target(f"Slowest edit of {name}, seconds", max(each[0] for each in times.values()), most)
        )
    return Result("Edits", runs, targets)


CASES: dict[str, Callable[[], Result]] = {
    "cgal": against_cgal,
    "e57": against_pye57,
    "laz": against_lazrs,
    "edits": edits,
}
