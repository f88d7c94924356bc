// CGAL's Efficient RANSAC (Schnabel, Wahl and Klein 2007) with the parameters of Ochmann, Vock and Klein.
// Normals are estimated by a run of their own, so that they count in neither its time nor its memory.
#include "samples.hpp"

#include <CGAL/IO/write_ply_points.h>
#include <CGAL/Shape_detection/Efficient_RANSAC.h>
#include <CGAL/pca_estimate_normals.h>

#include <chrono>
#include <cmath>
#include <cstdio>
#include <ctime>
#include <fstream>
#include <string>
#include <vector>

namespace {

using Traits = CGAL::Shape_detection::Efficient_RANSAC_traits<Kernel, Cloud, Points, Normals>;
using Ransac = CGAL::Shape_detection::Efficient_RANSAC<Traits>;
using Plane = CGAL::Shape_detection::Plane<Traits>;

bool write_with_normals(Cloud &cloud, const char *path) {
    const unsigned neighbours = 24;
    CGAL::pca_estimate_normals<CGAL::Sequential_tag>(cloud, neighbours, fields());
    std::ofstream file(path, std::ios::binary);
    CGAL::IO::set_binary_mode(file);
    return CGAL::IO::write_PLY(file, cloud, fields()) && file.flush();
}

// Streams the points out, since a copy would count in CGAL's peak memory.
bool write_planes(const Ransac &ransac, const Cloud &cloud, const char *path) {
    size_t count = 0;
    for (const auto &shape : ransac.shapes()) {
        count += shape->indices_of_assigned_points().size();
    }
    std::ofstream file(path, std::ios::binary);
    file << "ply\nformat binary_" << (__BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__ ? "little" : "big")
         << "_endian 1.0\nelement vertex " << count << '\n';
    for (const char *name : {"x", "y", "z", "nx", "ny", "nz"}) {
        file << "property double " << name << '\n';
    }
    file << "end_header\n";
    CGAL::IO::set_binary_mode(file);
    for (const auto &shape : ransac.shapes()) {
        const auto normal = dynamic_cast<const Plane &>(*shape).plane_normal();
        for (const size_t i : shape->indices_of_assigned_points()) {
            file << cloud[i].first << normal;
        }
    }
    return file.flush().good();
}

bool detect_planes(Cloud &cloud, const char *path) {
    Ransac::Parameters parameters;
    parameters.epsilon = max_distance;
    parameters.cluster_epsilon = 0.2;
    parameters.normal_threshold = std::cos(max_angle);
    parameters.min_points = min_points;
    parameters.probability = 0.001;
    CGAL::get_default_random() = CGAL::Random(1);

    const auto start = std::chrono::steady_clock::now();
    const std::clock_t cpu_start = std::clock();
    Ransac ransac;
    ransac.set_input(cloud);
    ransac.add_shape_factory<Plane>();
    const bool detected = ransac.detect(parameters);
    const std::chrono::duration<double> elapsed = std::chrono::steady_clock::now() - start;
    std::printf("{\"seconds\": %f, \"cpu_seconds\": %f, \"points\": %zu, \"version\": \"%s\"}\n",
                elapsed.count(), static_cast<double>(std::clock() - cpu_start) / CLOCKS_PER_SEC, cloud.size(),
                CGAL_VERSION_STR);
    return detected && write_planes(ransac, cloud, path);
}

} // namespace

int main(int count, char **words) {
    const bool normals = count == 4 && std::string(words[1]) == "normals";
    if (!normals && !(count == 4 && std::string(words[1]) == "detect")) {
        std::fputs("Usage: cgal_planes normals BARE.ply NORMALS.ply | detect NORMALS.ply PLANES.ply\n",
                   stderr);
        return 2;
    }
    Cloud cloud;
    if (!read_cloud(words[2], cloud)) {
        std::fprintf(stderr, "Cannot read points from %s.\n", words[2]);
        return 1;
    }
    return (normals ? write_with_normals(cloud, words[3]) : detect_planes(cloud, words[3])) ? 0 : 1;
}
