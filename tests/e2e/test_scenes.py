"""Small buildings that each show one thing, with default options."""

import json
import re

import pytest

from checks import LENGTH_TOLERANCE, assert_rooms_match
from commands import ROOT, reconstruct, simulate

LOFT = ROOT.parent / "shared/scans/loft.ply"


@pytest.mark.parametrize("options", [[], ["--normals"]], ids=["bare", "normals"])
def test_one_room_has_four_walls_and_two_slabs(tmp_path, options):
    scan = simulate(tmp_path, "room", *options)
    model = reconstruct(scan.path, tmp_path)
    assert_rooms_match(model, scan.truth)
    assert len(model.file.by_type("IfcWall")) == 4
    assert len(model.file.by_type("IfcSlab")) == 2


def test_open_door_does_not_join_rooms(two_rooms, two_rooms_model):
    assert_rooms_match(two_rooms_model, two_rooms.truth)


def test_hall_through_two_storeys_is_one_room(tmp_path):
    scan = simulate(tmp_path, "hall")
    model = reconstruct(scan.path, tmp_path)
    assert_rooms_match(model, scan.truth)
    assert model.storey_levels == pytest.approx(scan.truth["storeys"], abs=LENGTH_TOLERANCE)


def test_unthinned_scan_costs_no_more_points(two_rooms_model, tmp_path):
    scan = simulate(tmp_path, "two-rooms", "--turn", 17, "--unthinned", 2)
    model = reconstruct(scan.path, tmp_path, "--json")
    assert_rooms_match(model, scan.truth)
    assert [len(model.file.by_type(kind)) for kind in ("IfcWall", "IfcDoor", "IfcWindow")] == [5, 1, 1]
    kept = int(re.search(r"kept by thinning +(\d+)", two_rooms_model.report)[1])
    assert json.loads(model.report)["points_thinned"] < 1.3 * kept


def test_survey_coordinates_are_kept(tmp_path):
    scan = simulate(tmp_path, "two-rooms", "--turn", 61, "--shift", 512345.678, 5623456.789, 312.5)
    model = reconstruct(scan.path, tmp_path)
    assert_rooms_match(model, scan.truth)
    assert model.storey_levels == pytest.approx(scan.truth["storeys"], abs=LENGTH_TOLERANCE)


@pytest.mark.skipif(not LOFT.exists(), reason="needs ../shared/scans/loft.ply")
def test_real_loft_is_one_room(tmp_path):
    assert len(reconstruct(LOFT, tmp_path).spaces) == 1
