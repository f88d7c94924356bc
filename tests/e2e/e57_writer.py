"""Writes the E57 files that pye57 cannot, and damaged ones. Run it to renew the fuzzer's seeds."""

import struct
from dataclasses import dataclass
from pathlib import Path

import numpy as np

PAGE, PAYLOAD = 1024, 1020
CARTESIAN = ("cartesianX", "cartesianY", "cartesianZ")
SPHERICAL = ("sphericalRange", "sphericalAzimuth", "sphericalElevation")
NORMALS = ("nor:normalX", "nor:normalY", "nor:normalZ")
NAMESPACES = (
    'xmlns="http://www.astm.org/COMMIT/E57/2010-e57-v1.0" xmlns:ext="urn:example:extension" '
    'xmlns:nor="http://www.libe57.org/E57_NOR_surface_normals.txt"'
)


@dataclass
class Field:
    xml: str
    streams: list


def floats(name, values, precision="double"):
    packed = np.asarray(values, "<f4" if precision == "single" else "<f8").tobytes()
    return Field(f'<{name} type="Float" precision="{precision}"/>', [packed])


def integers(name, values, low, high, kind='type="Integer"'):
    raw = np.asarray(values, "<i8").view("<u8") - np.uint64(low % 2**64)
    bits = np.unpackbits(raw.view("u1").reshape(-1, 8), axis=1, bitorder="little")
    packed = np.packbits(bits[:, : (high - low).bit_length()], bitorder="little").tobytes()
    xml = f'<{name} {kind} minimum="{low}" maximum="{high}">{low}</{name}>'
    return Field(xml, [packed + bytes(-len(packed) % 8)])


def scaled(name, values, scale=1e-4, offset=2.5):
    raw = np.rint((values - offset) / scale).astype(int)
    kind = f'type="ScaledInteger" scale="{scale}" offset="{offset}"'
    return integers(name, raw, int(raw.min()), int(raw.max()), kind)


def singles(name, values):
    return floats(name, values, "single")


def columns(points, names=CARTESIAN, encode=floats):
    return [encode(name, values) for name, values in zip(names, np.transpose(points), strict=True)]


def extensions(count):
    """A string, and a structure of two fields that bear the names of standard ones."""
    inner = [floats("cartesianX", np.ones(count)), integers("cartesianY", np.ones(count), 0, 5)]
    nested = f'<ext:more type="Structure">{inner[0].xml}{inner[1].xml}</ext:more>'
    return [
        Field('<ext:label type="String"/>', [b"\x04ab" * count]),
        Field(nested, inner[0].streams + inner[1].streams),
    ]


def packet(kind, body):
    body += bytes(-len(body) % 4)
    return struct.pack("<BBH", kind, 0, len(body) + 3) + body


def data_packet(parts):
    return packet(1, struct.pack(f"<{len(parts) + 1}H", len(parts), *map(len, parts)) + b"".join(parts))


def interleaved(streams):
    """The same odd length from each stream, so values straddle packets and narrow fields run ahead."""
    step = 60000 // len(streams) - 1 | 1
    starts = range(0, max(map(len, streams)), step)
    return b"".join(data_packet([stream[start : start + step] for stream in streams]) for start in starts)


def field_by_field(streams):
    """Each stream whole before the next, with index and empty packets between."""
    packets = []
    for i, stream in enumerate(streams):
        packets += [interleaved([stream if j == i else b"" for j in range(len(streams))])]
        packets += [packet(2, bytes(8)), packet(0, bytes(28))]
    return b"".join(packets)


def structure(name, keys, values):
    if values is None:
        return ""
    parts = (f'<{key} type="Float">{value or ""}</{key}>' for key, value in zip(keys, values, strict=True))
    return f'<{name} type="Structure">{"".join(parts)}</{name}>'


@dataclass
class Scan:
    count: int
    fields: list
    rotation: object = None  # w, x, y, z
    translation: object = None
    layout: object = interleaved

    def xml(self, offset):
        pose = structure("rotation", "wxyz", self.rotation) + structure(
            "translation", "xyz", self.translation
        )
        return (
            '<vectorChild type="Structure">\n'
            + (pose and f'<pose type="Structure">{pose}</pose>\n')
            + f'<points type="CompressedVector" fileOffset="{offset}" recordCount="{self.count}">\n'
            + f'<prototype type="Structure">{"".join(field.xml for field in self.fields)}</prototype>\n'
            + '<codecs type="Vector" allowHeterogeneousChildren="1"/></points></vectorChild>\n'
        )


def physical(logical):
    return logical // PAYLOAD * PAGE + logical % PAYLOAD


def paged(content):
    pages = np.frombuffer(content + bytes(-len(content) % PAYLOAD), "u1").reshape(-1, PAYLOAD)
    table = np.arange(256, dtype="u4")
    for _ in range(8):
        table = table >> 1 ^ (table & 1) * np.uint32(0x82F63B78)
    sums = np.full(len(pages), 0xFFFFFFFF, "u4")
    for column in pages.T:
        sums = sums >> 8 ^ table[(sums ^ column) & 0xFF]
    return np.hstack([pages, (~sums).astype(">u4").view("u1").reshape(-1, 4)]).tobytes()


def e57_bytes(scans, crs="", edit=lambda xml: xml, patch=(0, b"")):
    """`edit` changes the XML, and `patch` the bytes at a logical offset, before the checksums are made."""
    body, children = bytes(48), ""
    for scan in scans:
        children += scan.xml(physical(len(body)) if scan.count else 0)
        if scan.count:
            packets = scan.layout([stream for field in scan.fields for stream in field.streams])
            body += struct.pack("<4Q", 1, 32 + len(packets), physical(len(body) + 32), 0) + packets
    xml = edit(
        f'<?xml version="1.0" encoding="UTF-8"?>\n<e57Root type="Structure" {NAMESPACES}>\n'
        f'<coordinateMetadata type="String"><![CDATA[{crs}]]></coordinateMetadata>\n'
        f'<data3D type="Vector" allowHeterogeneousChildren="1">\n{children}</data3D>\n'
        '<images2D type="Vector"><vectorChild type="Structure"/></images2D></e57Root>\n'
    ).encode()
    size = -(-(len(body) + len(xml)) // PAYLOAD) * PAGE
    header = struct.pack("<8s2I4Q", b"ASTM-E57", 1, 0, size, physical(len(body)), len(xml), PAGE)
    content = bytearray(header + body[48:] + xml)
    content[patch[0] : patch[0] + len(patch[1])] = patch[1]
    return paged(bytes(content))


def seeds():
    points = np.arange(33).reshape(-1, 3) / 7
    invalid = integers("sphericalInvalidState", np.arange(11) % 3, 0, 2)
    wide = [integers(name, np.arange(11), -(2**62), 2**62) for name in CARTESIAN[:2]]
    posed = Scan(
        11, columns(points, encode=scaled) + columns(points, NORMALS, singles), (1, 2, 0, 1), (4, 5, 6)
    )
    spherical = Scan(11, [*extensions(11), *columns(points, SPHERICAL), invalid], layout=field_by_field)
    constant = Scan(11, [*wide, integers("cartesianZ", [], 3, 3)])
    return {
        "posed": e57_bytes([posed], "EPSG:25832"),
        "spherical": e57_bytes([spherical]),
        "several": e57_bytes([Scan(0, []), constant, Scan(11, columns(points, encode=singles))]),
    }


if __name__ == "__main__":
    for name, content in seeds().items():
        (Path(__file__).parents[1] / f"fuzz/seeds/e57/{name}.e57").write_bytes(content)
