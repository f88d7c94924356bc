// CGAL's Efficient RANSAC (Schnabel, Wahl and Klein 2007) with the parameters of Ochmann, Vock and Klein.
// Normals are estimated by a run of their own, so that they count in neither its time nor its memory.
#include <CGAL/Exact_predicates_inexact_constructions_kernel.h>
#include <CGAL/IO/read_ply_points.h>
#include <CGAL/IO/write_ply_points.h>
#include <CGAL/Shape_detection/Efficient_RANSAC.h>
#include <CGAL/pca_estimate_normals.h>
#include <CGAL/property_map.h>

#include <chrono>
#include <cmath>
#include <cstdio>
#include <ctime>
#include <fstream>
#include <string>
#include <vector>

namespace {

using Kernel = CGAL::Exact_predicates_inexact_constructions_kernel;
using Sample = std::pair<Kernel::Point_3, Kernel::Vector_3>;
using Cloud = std::vector<Sample>;
using Points = CGAL::First_of_pair_property_map<Sample>;
using Normals = CGAL::Second_of_pair_property_map<Sample>;
using Traits = CGAL::Shape_detection::Efficient_RANSAC_traits<Kernel, Cloud, Points, Normals>;
using Ransac = CGAL::Shape_detection::Efficient_RANSAC<Traits>;

auto fields() {
    return CGAL::parameters::point_map(Points()).normal_map(Normals());
}

bool write_with_normals(Cloud &cloud, const char *path) {
    const unsigned neighbours = 24;
    CGAL::pca_estimate_normals<CGAL::Sequential_tag>(cloud, neighbours, fields());
    std::ofstream file(path, std::ios::binary);
    CGAL::IO::set_binary_mode(file);
    return CGAL::IO::write_PLY(file, cloud, fields()) && file.flush();
}

bool detect_planes(Cloud &cloud) {
    Ransac::Parameters parameters;
    parameters.epsilon = 0.01;
    parameters.cluster_epsilon = 0.2;
    parameters.normal_threshold = std::cos(6 * CGAL_PI / 180);
    parameters.min_points = 1000;
    parameters.probability = 0.001;
    CGAL::get_default_random() = CGAL::Random(1);

    const auto start = std::chrono::steady_clock::now();
    const std::clock_t cpu_start = std::clock();
    Ransac ransac;
    ransac.set_input(cloud);
    ransac.add_shape_factory<CGAL::Shape_detection::Plane<Traits>>();
    const bool detected = ransac.detect(parameters);
    const std::chrono::duration<double> elapsed = std::chrono::steady_clock::now() - start;
    std::printf("{\"seconds\": %f, \"cpu_seconds\": %f, \"points\": %zu, \"planes\": %zu}\n", elapsed.count(),
                static_cast<double>(std::clock() - cpu_start) / CLOCKS_PER_SEC, cloud.size(),
                static_cast<size_t>(ransac.shapes().size()));
    return detected;
}

} // namespace

int main(int count, char **words) {
    const bool normals = count == 4 && std::string(words[1]) == "normals";
    if (!normals && !(count == 3 && std::string(words[1]) == "detect")) {
        std::fputs("Usage: cgal_planes normals BARE.ply NORMALS.ply | detect NORMALS.ply\n", stderr);
        return 2;
    }
    Cloud cloud;
    std::ifstream file(words[2], std::ios::binary);
    if (!CGAL::IO::read_PLY(file, std::back_inserter(cloud), fields()) || cloud.empty()) {
        std::fprintf(stderr, "Cannot read points from %s.\n", words[2]);
        return 1;
    }
    return (normals ? write_with_normals(cloud, words[3]) : detect_planes(cloud)) ? 0 : 1;
}
