"""The other tests trust the simulator, so it is checked on its own."""

import numpy as np
import pytest
import shapely

from commands import run, simulate


def columns_of(scan):
    _, body = scan.path.read_bytes().split(b"end_header\n", 1)
    return np.frombuffer(body, "<f4").reshape(scan.truth["points"], -1)


def test_room_points_lie_on_its_faces_and_normals_face_inwards(tmp_path):
    scan = simulate(tmp_path, "room", "--noise", 0, "--strays", 0, "--normals")
    points, normals = np.hsplit(columns_of(scan), 2)
    size = np.array([6, 4, 2.7])
    assert np.abs(np.minimum(points, size - points).min(axis=1)).max() < 1e-4
    assert np.all(np.sum(normals * (size / 2 - points), axis=1) > 1.3)
    assert len(points) == pytest.approx(2 * (6 * 4 + 6 * 2.7 + 4 * 2.7) / 0.02**2, rel=0.1)
    assert scan.truth["rooms"][0]["area"] == 24


def test_noise_has_the_size_asked_for(tmp_path):
    exact = columns_of(simulate(tmp_path, "room", "--noise", 0, "--strays", 0))
    noisy = columns_of(simulate(tmp_path, "room", "--noise", 0.01, "--strays", 0))
    assert np.sqrt(np.sum((noisy - exact) ** 2, axis=1).mean()) == pytest.approx(0.01, rel=0.02)


def test_only_the_seed_changes_a_scan(tmp_path, monkeypatch):
    def scan_bytes(seed, threads):
        monkeypatch.setenv("OMP_NUM_THREADS", str(threads))
        return simulate(tmp_path, "two-rooms", "--seed", seed).path.read_bytes()

    assert scan_bytes(1, threads=1) == scan_bytes(1, threads=3) != scan_bytes(2, threads=1)


@pytest.mark.parametrize("scene", ["sample", "two-rooms", "hall", "attic", "block"])
def test_true_outlines_follow_the_points(tmp_path, scene):
    scan = simulate(tmp_path, scene, "--spacing", 0.06, "--noise", 0, "--turn", 30, "--shift", 5, -7, 2)
    points = columns_of(scan)
    for room in scan.truth["rooms"]:
        outline = shapely.Polygon([corner[:2] for corner in room["outline"]])
        cut = shapely.multipoints(points[np.abs(points[:, 2] - room["inside"][2]) < 0.1, :2])
        seen = shapely.get_num_geometries(cut.intersection(outline.exterior.buffer(0.002)))
        assert seen > 20 * outline.length, room["name"]
        assert outline.contains(shapely.Point(room["inside"][:2]))


@pytest.mark.parametrize("offices", [4, 37, 1000])
def test_block_has_the_offices_asked_for(tmp_path, offices):
    truth = simulate(tmp_path, "block", "--rooms", offices, "--spacing", 1).truth
    areas = [room["area"] for room in truth["rooms"] if room["name"] == "office"]
    assert len(areas) == offices
    assert min(areas) > 10
    assert len(truth["storeys"]) > 1


@pytest.mark.parametrize("arguments", [["castle"], ["room", "--noise"], ["room", "--spacing", 0]])
def test_bad_request_writes_nothing(tmp_path, arguments):
    result = run("wallwright-sim", arguments[0], tmp_path / "scan.ply", *arguments[1:])
    assert result.returncode == 1
    assert len(result.stderr.splitlines()) == 1
    assert list(tmp_path.iterdir()) == []
