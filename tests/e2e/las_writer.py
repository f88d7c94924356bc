"""Makes LAS and LAZ files with laspy and lazrs. Run as a script, it writes the fuzzers' seeds.

The seeds named version-1-* are the exception, since lazrs does not write that version. They are
varied(5, 250, extra_bytes=2), compressed by LASzip with request_version(1).
"""

import io
import struct
from pathlib import Path

import laspy
import lazrs
import numpy as np

SEEDS = Path(__file__).resolve().parents[1] / "fuzz/seeds"
VARIABLE = 0xFFFFFFFF
# Each field of the header: where it is, and its type.
FIELDS = {
    "minor_version": (25, "B"),
    "header_size": (94, "H"),
    "points_start": (96, "I"),
    "record_count": (100, "I"),
    "point_format": (104, "B"),
    "point_size": (105, "H"),
    "old_count": (107, "I"),
    "x_scale": (131, "d"),
    "x_offset": (155, "d"),
    "max_x": (179, "d"),
    "min_z": (219, "d"),
    "extended_start": (235, "Q"),
    "extended_count": (243, "I"),
    "count": (247, "Q"),
}

US_FOOT = 1200 / 3937
DEGREES = 'GEOGCS["NAD83",DATUM["D",SPHEROID["GRS 1980",6378137,298.257]],UNIT["degree",0.01745329]]'
METRE_UNIT, US_FOOT_UNIT = 'UNIT["metre",1]', f'UNIT["US survey foot",{US_FOOT}]'


def projected(unit, code=2991):
    return f'PROJCS["Grid [a, b]",{DEGREES},PROJECTION["LCC"],{unit},AUTHORITY["EPSG","{code}"]]'


def compound(horizontal, unit):
    return f'COMPD_CS["Both",{horizontal},VERT_CS["Height",VERT_DATUM["D",2005],{unit}]]'


def wkt(text):
    return laspy.VLR("LASF_Projection", 2112, record_data=text.encode() + b"\0")


def geo_keys(keys):
    """The records for a dictionary from key to code, number or text."""
    entries, doubles, text = [1, 1, 0, len(keys)], [], ""
    for key, value in sorted(keys.items()):
        if isinstance(value, str):
            entries += [key, 34737, len(value) + 1, len(text)]
            text += value + "|"
        elif isinstance(value, float):
            entries += [key, 34736, 1, len(doubles)]
            doubles.append(value)
        else:
            entries += [key, 0, 1, value]
    bodies = [np.array(entries, "<u2").tobytes(), np.array(doubles, "<f8").tobytes(), text.encode()]
    return [
        laspy.VLR("LASF_Projection", 34735 + i, record_data=body) for i, body in enumerate(bodies) if body
    ]


def get(content, name):
    at, kind = FIELDS[name]
    return struct.unpack_from("<" + kind, content, at)[0]


def patched(content, at, kind, value):
    changed = bytearray(content)
    struct.pack_into("<" + kind, changed, at, value)
    return bytes(changed)


def edited(content, **fields):
    for name, value in fields.items():
        content = patched(content, *FIELDS[name], value)
    return content


def cloud(points, point_format=6, records=(), extended=(), version=None):
    header = laspy.LasHeader(point_format=point_format, version=version)
    header.scales, header.offsets = np.full(3, 0.0001), np.floor(np.min(points, axis=0))
    header.vlrs.extend(records)
    header.global_encoding.wkt = point_format >= 6
    las = laspy.LasData(header)
    las.x, las.y, las.z = np.transpose(points)
    if extended:
        las.evlrs = laspy.vlrs.vlrlist.VLRList(extended)
    return las


def varied_times(random, count):
    """Five interleaved series, whose steps take every form that LAZ has a code for."""
    multiples = random.choice([0, 1, 1, 1, 1, 0.1, 2, 9, 10, 49, 50, 499, 900, -1, -9, -30], count)
    steps = np.repeat(multiples, random.choice([1, 1, 6], count))[:count] * 1000
    series = np.repeat(random.integers(0, 5, count), 11)[:count]
    return (np.cumsum(steps.astype(np.int64)) + (series << 40) + (0x41 << 56)).view(np.float64)


def varied(point_format, count, extra_bytes=0):
    """Points in which every field now stays and now changes, and whose steps have every size."""
    random = np.random.default_rng(point_format)
    header = laspy.LasHeader(point_format=point_format)
    header.scales, header.offsets = np.array([0.001, 0.01, 0.00025]), np.array([500000, 5400000, -100.5])
    header.add_extra_dims([laspy.ExtraBytesParams(f"extra{i}", "u1") for i in range(extra_bytes)])
    las = laspy.LasData(header, laspy.ScaleAwarePointRecord.zeros(count, header=header))
    fields = las.points.array
    for name in fields.dtype.names:
        size = fields.dtype[name].itemsize
        values = random.integers(0, 256, count * size, np.uint8).view(fields.dtype[name])
        fields[name] = values[np.cumsum(random.random(count) < 0.4) % count]
    for name in "XYZ":
        shifts = np.where(random.random(count) < 0.7, 29, random.integers(0, 32, count))
        steps = random.integers(-(2**31), 2**31, count) >> shifts
        steps[count // 2] = 2**31
        fields[name] = np.cumsum(steps).astype(np.int32)
    if "gps_time" in fields.dtype.names:
        fields["gps_time"] = varied_times(random, count)
    if "red" in fields.dtype.names:
        fields["green"][::3] = fields["blue"][::3] = fields["red"][::3]
    if "wavepacket_offset" in fields.dtype.names:
        fields["wavepacket_size"] = 64
        fields["wavepacket_offset"] = np.cumsum(random.choice([0, 64, 1000, 2**40], count))
    return las


def plain(las):
    stream = io.BytesIO()
    las.write(stream, do_compress=False)
    return stream.getvalue()


def compressed(las, chunks=50000):
    """`chunks` is the number of points in every chunk, or a list with the number in each."""
    original, variable = plain(las), isinstance(chunks, list)
    start, size = get(original, "points_start"), get(original, "point_size")
    end = start + size * len(las)
    record = lazrs.LazVlr.new_for_compression(las.point_format.id, las.point_format.num_extra_bytes)
    body = patched(record.record_data(), 12, "I", VARIABLE if variable else chunks)
    stream = io.BytesIO()
    stream.write(
        original[:start] + struct.pack("<H16sHH32s", 0, b"laszip encoded", 22204, len(body), b"") + body
    )
    fields = {"points_start": stream.tell(), "record_count": get(original, "record_count") + 1}
    compressor = lazrs.LasZipCompressor(stream, lazrs.LazVlr(body))
    for count in chunks if variable else []:
        compressor.compress_many(original[start : start + count * size])
        compressor.finish_current_chunk()
        start += count * size
    compressor.compress_many(original[start:end])
    compressor.done()
    if las.evlrs:
        fields["extended_start"] = len(stream.getvalue())
    return edited(stream.getvalue() + original[end:], point_format=las.point_format.id | 128, **fields)


def laszip_record(content):
    """Where the record's body starts."""
    return content.index(b"laszip encoded") + 52


def table_start(content):
    return struct.unpack_from("<Q", content, get(content, "points_start"))[0]


def without_table(content):
    """As an interrupted writer leaves it."""
    start = get(content, "points_start")
    return patched(content, start, "Q", start)[: table_start(content)]


def copc(las, chunks):
    """With COPC's records and chunks, though not its octree."""
    las.vlrs.insert(0, laspy.VLR("copc", 1, record_data=bytes(160)))
    las.evlrs = laspy.vlrs.vlrlist.VLRList([laspy.VLR("copc", 1000, record_data=bytes(32))])
    return compressed(las, chunks)


def seeds():
    corners = [[0, 0, 0], [6, 4, 2.7]]
    keys = geo_keys({1024: 1, 1026: "Grid (ft)", 3072: 2992, 3076: 32767, 3077: 0.3048, 4099: 9003})
    system = wkt(compound(projected(METRE_UNIT), US_FOOT_UNIT))
    return {
        "las/keys.las": plain(cloud(corners, 1, keys)),
        "las/wkt.las": plain(cloud(corners, 6, extended=[system])),
        "las-laz/pointwise.laz": compressed(varied(5, 40, extra_bytes=2), 25),
        "las-laz/pointwise-variable.laz": compressed(varied(1, 40), [1, 25]),
        "las-laz/pointwise-no-table.laz": without_table(compressed(varied(2, 40), 25)),
        "las-laz/layered-no-table.laz": without_table(compressed(varied(8, 40, extra_bytes=1), 25)),
        "las-laz/copc.laz": copc(varied(6, 60), [1, 40]),
    }


if __name__ == "__main__":
    for name, content in seeds().items():
        (SEEDS / name).parent.mkdir(exist_ok=True)
        (SEEDS / name).write_bytes(content)
