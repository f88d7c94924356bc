"""The benchmarks. A case is a function in CASES; it compares only figures from its own run."""

import json
from collections.abc import Callable
from dataclasses import dataclass, replace

import clouds
from measure import WORK, Measurement, measure, reconstruct, rival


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


def against_cgal() -> Result:
    """The whole job, file to IFC, against nothing but the plane detection of CGAL's Efficient RANSAC."""
    cloud, with_normals, cgal = clouds.house(), WORK / "normals.ply", rival("cgal_planes")
    measure(cgal, "normals", cloud, with_normals)
    ours = reconstruct(cloud)
    process = measure(cgal, "detect", with_normals)
    found = json.loads(process.output)
    theirs = replace(process, seconds=found["seconds"], cpu_seconds=found["cpu_seconds"])
    return Result(
        f"{cloud.stem}, {found['points']:,} points",
        {"Wallwright, whole job": ours, f"CGAL, detecting {found['planes']} planes": theirs},
        [
            Target("Time, as a share of CGAL's", ours.seconds / theirs.seconds, most=1),
            Target("Peak memory, MB", ours.peak_megabytes, most=1000),
        ],
    )


CASES: dict[str, Callable[[], Result]] = {"cgal": against_cgal}
