#include "cloud/cloud.h"

void ww_cloud_turn(ww_scope *scope, ww_cloud *cloud, const ww_frame *axes) {
#pragma omp parallel for num_threads(ww_threads(scope))
    for (size_t i = 0; i < cloud->count; i++) {
        cloud->points[i] = ww_narrow(ww_direction_to_inner(axes, ww_widen(cloud->points[i])));
        if (cloud->normals) {
            cloud->normals[i] = ww_narrow(ww_direction_to_inner(axes, ww_widen(cloud->normals[i])));
        }
    }
}
