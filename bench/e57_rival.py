"""Writes or reads an E57 file with pye57. Usage: e57_rival.py write|read FILE"""

import json
import sys
import time

import numpy as np
import pye57  # type: ignore[import-untyped]

SCANS, POINTS = 2, 5_000_000


def write(path: str) -> None:
    """Posed scans with the fields of a terrestrial scanner, and a tenth of the points invalid."""
    random = np.random.default_rng(1)
    with pye57.E57(path, mode="w") as file:
        for scan in range(SCANS):
            fields = {f"cartesian{axis}": random.uniform(-20, 20, POINTS) for axis in "XYZ"}
            fields["intensity"] = random.random(POINTS)
            colours = {f"color{name}": random.integers(0, 256, POINTS) for name in ("Red", "Green", "Blue")}
            states = {"cartesianInvalidState": 2 * (random.random(POINTS) < 0.1)}
            pose = {"rotation": np.array([0.6, 0, 0, 0.8]), "translation": np.array([5.0 * scan, 2, 1.5])}
            file.write_scan_raw({**fields, **colours, **states}, **pose)


def read(path: str) -> None:
    """Prints the count of valid, posed points, and the time without Python's start."""
    start, cpu_start = time.perf_counter(), time.process_time()
    with pye57.E57(path) as file:
        points = sum(len(file.read_scan(scan)["cartesianX"]) for scan in range(file.scan_count))
    seconds, cpu_seconds = time.perf_counter() - start, time.process_time() - cpu_start
    print(json.dumps({"points": points, "seconds": seconds, "cpu_seconds": cpu_seconds}))


if __name__ == "__main__":
    {"write": write, "read": read}[sys.argv[1]](sys.argv[2])
