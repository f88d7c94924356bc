import re

import pytest

from checks import assert_rooms_match
from commands import reconstruct, run


@pytest.mark.parametrize(
    "option", ["--threads", "--seed", "--reach", "--alpha", "--time-limit", "--dump-stages"]
)
def test_help_lists(option):
    result = run("wallwright", "--help")
    assert result.returncode == 0
    assert option in result.stdout


@pytest.mark.parametrize("figure", ["points", "labels", "surfaces", "walls", "cells", "variables"])
def test_summary_reports(two_rooms_model, figure):
    assert figure in two_rooms_model.report.lower()


def test_summary_counts_the_points_read(two_rooms, two_rooms_model):
    assert str(two_rooms.truth["points"]) in two_rooms_model.report.replace(",", "")


def test_unlimited_reach_gives_the_same_rooms(two_rooms, two_rooms_model, tmp_path):
    model = reconstruct(two_rooms.path, tmp_path, "--reach", "inf")
    assert_rooms_match(model, two_rooms.truth)
    volumes = sorted(space.volume for space in two_rooms_model.spaces)
    assert sorted(space.volume for space in model.spaces) == pytest.approx(volumes, rel=0.005)


def test_dump_stages_writes_files_and_changes_nothing(two_rooms, two_rooms_model, tmp_path):
    model = reconstruct(two_rooms.path, tmp_path, "--dump-stages", tmp_path / "stages")
    files = list((tmp_path / "stages").iterdir())
    assert {".ply", ".mps"} <= {file.suffix for file in files}
    assert all(file.stat().st_size > 0 for file in files)
    assert model.path.read_bytes() == two_rooms_model.path.read_bytes()


def test_time_limit_gives_a_valid_model_and_its_gap(sample, tmp_path):
    model = reconstruct(sample.path, tmp_path, "--time-limit", 0.001)
    assert model.spaces
    assert model.violations() == []
    assert re.search(r"gap.*\d|\d.*gap", model.report, re.IGNORECASE)
