"""Times Open3D's normals on a file of floats, and prints the times as JSON."""

import json
import sys
import time

import numpy as np
import open3d

RADIUS = 0.0575  # Wallwright's, on a clean scan


def main() -> None:
    points = np.fromfile(sys.argv[1], dtype=np.float32).reshape(-1, 3).astype(np.float64)
    cloud = open3d.geometry.PointCloud(open3d.utility.Vector3dVector(points))
    start, cpu_start = time.perf_counter(), time.process_time()
    if sys.argv[2:]:
        cloud = cloud.voxel_down_sample(float(sys.argv[2]))
    cloud.estimate_normals(open3d.geometry.KDTreeSearchParamHybrid(radius=RADIUS, max_nn=30))
    seconds, cpu_seconds = time.perf_counter() - start, time.process_time() - cpu_start
    print(json.dumps({"seconds": seconds, "cpu_seconds": cpu_seconds, "normals": len(cloud.normals)}))


if __name__ == "__main__":
    main()
