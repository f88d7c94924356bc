"""The demo's house, with default options."""

import numpy as np
import pytest
import shapely

from checks import LENGTH_TOLERANCE, assert_height_matches, assert_plan_matches
from commands import reconstruct

CLOSED_ROOMS = ["living room", "kitchen", "study", "bedroom", "bathroom", "main bedroom"]
# The stair void joins these, so they may be one space or two.
STAIR_ROOMS = ["hall", "landing"]


def room_named(scan, name):
    return next(room for room in scan.truth["rooms"] if room["name"] == name)


def test_storeys(sample, sample_model):
    assert sample_model.storey_levels == pytest.approx(sample.truth["storeys"], abs=LENGTH_TOLERANCE)


@pytest.mark.parametrize("name", CLOSED_ROOMS + STAIR_ROOMS)
def test_room_plan(sample, sample_model, name):
    assert_plan_matches(sample_model, room_named(sample, name))


@pytest.mark.parametrize("name", CLOSED_ROOMS)
def test_room_height(sample, sample_model, name):
    assert_height_matches(sample_model, room_named(sample, name))


def test_no_space_is_invented(sample, sample_model):
    for space in sample_model.spaces:
        assert any(space.contains(room["inside"]) for room in sample.truth["rooms"])


def test_walls_stand_where_the_true_ones_do(sample, sample_model):
    walls = sample_model.solids("IfcWall")
    for true in sample.truth["walls"]:
        z = true["start"][2] + 2.35  # above doors and windows
        found = shapely.union_all([wall.section(z) for wall in walls])
        axis = shapely.LineString([true["start"][:2], true["end"][:2]])
        assert axis.intersection(found.buffer(LENGTH_TOLERANCE)).length > 0.9 * axis.length, true


def test_slabs_lie_under_and_over_each_room(sample, sample_model):
    slabs = sample_model.solids("IfcSlab")
    for room in sample.truth["rooms"]:
        for z in (room["level"] - 0.05, room["level"] + room["height"] + 0.05):
            assert any(slab.contains([*room["inside"][:2], z]) for slab in slabs), (room["name"], z)


def test_model_is_valid_ifc4(sample_model):
    assert sample_model.file.schema == "IFC4"
    assert sample_model.violations() == []


@pytest.mark.parametrize("ifc_class", ["IfcBuildingElement", "IfcOpeningElement", "IfcSpace"])
def test_every_body_builds_and_has_volume(sample_model, ifc_class):
    volumes = np.array([solid.volume for solid in sample_model.solids(ifc_class)])
    assert volumes.size > 0
    assert volumes.min() > 0


@pytest.mark.parametrize("threads", [1, 2, 3])
def test_same_bytes_at_any_thread_count(sample, sample_model, tmp_path, threads):
    model = reconstruct(sample.path, tmp_path, "--threads", threads)
    assert model.path.read_bytes() == sample_model.path.read_bytes()
