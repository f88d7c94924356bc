"""Compares the planes that Wallwright and CGAL find in one cloud."""

import json
from collections import Counter
from math import sqrt
from pathlib import Path

from measure import WORK, measure, reconstruct, rival
from results import Column


def tallies(line: str) -> list[Counter[str]]:
    return [Counter(tally) for tally in json.loads(line)]


def scores(tally: Counter[str], points: int) -> Column:
    return {
        "Planes": tally["planes"],
        "% assigned": 100 * tally["assigned"] / points,
        "% within 1 cm": 100 * tally["near"] / points,
        "% within 1 cm and 6 degrees": 100 * tally["aligned"] / points,
        "RMS of assigned, mm": 1000 * sqrt(tally["squares"] / tally["assigned"]),
        "RMS within 1 cm, mm": 1000 * sqrt(tally["near_squares"] / tally["near"]),
    }


def compare(cloud: Path, with_normals: Path, cgal_planes: Path, points: int) -> tuple[Column, Column, Column]:
    """Column all of Wallwright's planes, those that reach CGAL's least size, and CGAL's."""
    stages = WORK / "stages"
    stages.mkdir(exist_ok=True)
    # CGAL gets every point, so thinning is all but turned off.
    reconstruct(cloud, "--spacing", "0.001", "--time-limit", "1", "--dump-stages", str(stages))
    lines = measure(rival("score_planes"), with_normals, stages / "1-planes.ply", cgal_planes).output
    (large, small), (cgal_large, cgal_small) = map(tallies, lines.splitlines())
    return scores(large + small, points), scores(large, points), scores(cgal_large + cgal_small, points)
