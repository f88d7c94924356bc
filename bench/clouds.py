"""The clouds that the benchmarks run on."""

from pathlib import Path

from measure import BUILD, ROOT, WORK, measure

YARDSTICK = ROOT.parent / "shared/yardstick/yardstick"


def simulated(scene: str, *options: str) -> Path:
    path = WORK / f"simulated-{scene}{''.join(options)}.ply"
    measure(BUILD / "wallwright-sim", scene, path, *options)
    return path


def surveyed(building: str) -> Path:
    path = WORK / f"yardstick-{building}.ply"
    measure(YARDSTICK, "scan", building, path)
    return path


def house() -> Path:
    """About three million points: the yardstick's duplex, or without it the simulator's house."""
    if not YARDSTICK.exists():
        return simulated("sample", "--spacing", "0.014")
    return surveyed("duplex")


def offices() -> Path:
    """Eighty rooms: the yardstick's institute, or without it the simulator's block."""
    return surveyed("institute") if YARDSTICK.exists() else simulated("block", "--rooms", "80")
