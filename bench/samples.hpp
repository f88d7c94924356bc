// Points with normals, as CGAL takes them.
#pragma once

#include <CGAL/Exact_predicates_inexact_constructions_kernel.h>
#include <CGAL/IO/read_ply_points.h>
#include <CGAL/property_map.h>

#include <cmath>
#include <fstream>
#include <vector>

using Kernel = CGAL::Exact_predicates_inexact_constructions_kernel;
using Sample = std::pair<Kernel::Point_3, Kernel::Vector_3>;
using Cloud = std::vector<Sample>;
using Points = CGAL::First_of_pair_property_map<Sample>;
using Normals = CGAL::Second_of_pair_property_map<Sample>;

// What Ochmann, Vock and Klein ask of a plane and its points.
constexpr double max_distance = 0.01;
constexpr double max_angle = 6 * CGAL_PI / 180;
constexpr size_t min_points = 1000;

inline auto fields() {
    return CGAL::parameters::point_map(Points()).normal_map(Normals());
}

inline bool read_cloud(const char *path, Cloud &cloud) {
    std::ifstream file(path, std::ios::binary);
    return CGAL::IO::read_PLY(file, std::back_inserter(cloud), fields()) && !cloud.empty();
}
