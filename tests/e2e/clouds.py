"""Clouds of plain rooms, and files that hold them."""

import numpy as np

ROOM_SIZE = (6, 4, 2.7)


def sheet(low, high, step=0.02):
    """A grid on the rectangle between two corners that share one coordinate."""
    axes = [np.arange(a + step / 2, b, step) if b > a else [a] for a, b in zip(low, high, strict=True)]
    return np.stack(np.meshgrid(*axes, indexing="ij"), -1).reshape(-1, 3)


def box(size=ROOM_SIZE, step=0.02):
    faces = []
    for axis in range(3):
        for place in (0, size[axis]):
            low, high = [0, 0, 0], list(size)
            low[axis] = high[axis] = place
            faces.append(sheet(low, high, step))
    return np.vstack(faces)


def noisy(points, sigma=0.002):
    return points + np.random.default_rng(1).normal(0, sigma, points.shape)


def without(points, low, high):
    return points[~np.all((points > low) & (points < high), axis=1)]


def table():
    legs = [sheet((x, y, 0), (x + 0.06, y, 0.75)) for x in (2.2, 3.74) for y in (1.6, 2.4)]
    return np.vstack([sheet((2.2, 1.6, 0.75), (3.8, 2.4, 0.75)), *legs])


def two_rooms_with_a_door(height=2.7, step=0.02):
    """ROOM, and another beyond a wall from x = 6 to 6.2."""
    first = box((6, 4, height), step)
    rooms = without(np.vstack([first, np.add(first, (6.2, 0, 0))]), (5.9, 1.5, 0), (6.3, 2.4, 2.05))
    return np.vstack([rooms, sheet((6, 1.5, 0), (6.2, 2.4, 0), step)])


def rotation(axis, degrees):
    a, b = (axis + 1) % 3, (axis + 2) % 3
    matrix = np.eye(3)
    matrix[a, a] = matrix[b, b] = np.cos(np.radians(degrees))
    matrix[b, a] = np.sin(np.radians(degrees))
    matrix[a, b] = -matrix[b, a]
    return matrix


def write_ply(path, points, normals=None, kind="double"):
    names = ["x", "y", "z"] if normals is None else ["x", "y", "z", "nx", "ny", "nz"]
    header = f"ply\nformat binary_little_endian 1.0\nelement vertex {len(points)}\n"
    header += "".join(f"property {kind} {name}\n" for name in names) + "end_header\n"
    values = points if normals is None else np.hstack([points, normals])
    path.write_bytes(header.encode() + np.asarray(values, {"double": "<f8", "float": "<f4"}[kind]).tobytes())
    return path


ROOM = noisy(box())
