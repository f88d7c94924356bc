"""Runs programs, and measures their time and memory."""

import json
import os
import subprocess
import time
from collections.abc import Callable
from dataclasses import dataclass, replace
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
BUILD = ROOT / "build"
WORK = BUILD / "bench"


@dataclass(frozen=True)
class Measurement:
    seconds: float
    cpu_seconds: float
    peak_megabytes: float
    output: str


def measure(*command: str | Path) -> Measurement:
    """Runs a command to its end. Raises CalledProcessError, with all that it printed, if it fails."""
    start = time.perf_counter()
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True) as process:
        assert process.stdout
        output = process.stdout.read()
        # Unlike getrusage, wait4 gives the peak of this child alone.
        _, status, usage = os.wait4(process.pid, 0)
        process.returncode = os.waitstatus_to_exitcode(status)
    if process.returncode:
        raise subprocess.CalledProcessError(process.returncode, command, output)
    kibibytes = usage.ru_maxrss
    return Measurement(
        time.perf_counter() - start, usage.ru_utime + usage.ru_stime, kibibytes * 1024 / 1e6, output
    )


def with_times(process: Measurement, report: str) -> Measurement:
    """Takes the times from a JSON report, which leaves out the start of the process and its input."""
    found = json.loads(report)
    return replace(process, seconds=found["seconds"], cpu_seconds=found["cpu_seconds"], output=report)


def timed_inside(*command: str | Path) -> Measurement:
    process = measure(*command)
    return with_times(process, process.output)


def quickest(run: Callable[[], Measurement]) -> Measurement:
    """Of three runs, since other work on the machine can only add time."""
    return min((run() for _ in range(3)), key=lambda each: each.seconds)


def median(runs: list[Measurement]) -> Measurement:
    return sorted(runs, key=lambda each: each.seconds)[len(runs) // 2]


def model_of(cloud: Path) -> Path:
    return WORK / f"{cloud.stem}.ifc"


def reconstruct(cloud: Path, *options: str) -> Measurement:
    return measure(BUILD / "wallwright", "reconstruct", cloud, "-o", model_of(cloud), "--json", *options)


def rival(name: str) -> Path:
    """Builds one of the programs of bench/CMakeLists.txt."""
    folder = WORK / "rivals"
    measure("cmake", "-S", ROOT / "bench", "-B", folder, "-DCMAKE_BUILD_TYPE=Release")
    measure("cmake", "--build", folder, "--target", name)
    return folder / name
