"""`wallwright info` describes a file as other readers do."""

import csv
import json

import numpy as np
import pytest

from clouds import write_ply
from commands import ROOT, run

FORMATS = ROOT.parent / "shared/formats"


def expected_rows():
    if not FORMATS.exists():
        return [pytest.param(None, marks=pytest.mark.skip(reason="needs ../shared/formats"))]
    rows = csv.DictReader((FORMATS / "expected.tsv").read_text().splitlines(), delimiter="\t")
    return [pytest.param(row, id=row["file"]) for row in rows]


def described(path):
    result = run("wallwright", "info", path, "--json")
    assert result.returncode == 0, result.stderr
    return json.loads(result.stdout)


@pytest.mark.parametrize("row", expected_rows())
def test_shared_file(row):
    found = described(FORMATS / row["file"])
    assert found["points"] == int(row["points"])
    for side in ("min", "max"):
        corner = [row[f"{side}_{axis}"] for axis in "xyz"]
        expected = None if "NA" in corner else pytest.approx([float(x) for x in corner], rel=1e-12, abs=1e-6)
        assert found[side] == expected


def test_only_valid_points_count(tmp_path):
    path = write_ply(tmp_path / "scan.ply", [[500000.001, -2, 3], [np.nan, 0, 0], [0, 0, 0], [1, np.inf, 1]])
    found = described(path)
    assert (found["points"], found["min"], found["max"]) == (2, [0, -2, 0], [500000.001, 0, 3])
    assert (found["unit"], found["crs"], found["stations"]) == (None, None, [])
    lines = run("wallwright", "info", path).stdout.splitlines()
    assert {"Points    2", "Max       500000.001 0.000 3.000", "Unit      not stated"} <= set(lines)


def test_no_points_have_no_bounds(tmp_path):
    found = described(write_ply(tmp_path / "scan.ply", []))
    assert (found["points"], found["min"], found["max"]) == (0, None, None)


@pytest.mark.parametrize(("arguments", "status"), [([], 1), (["a.ply", "b.ply"], 1), (["absent.ply"], 2)])
def test_failures(arguments, status):
    result = run("wallwright", "info", *arguments)
    assert (result.returncode, result.stdout, len(result.stderr.splitlines())) == (status, "", 1)
