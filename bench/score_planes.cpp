// Scores detected planes against the cloud they were found in. PLANES.ply holds the assigned points, plane
// after plane, each with its plane's normal; a plane ends where the normal or the colour changes.
#include "samples.hpp"

#include <CGAL/Orthogonal_k_neighbor_search.h>
#include <CGAL/Search_traits_3.h>
#include <CGAL/Search_traits_adapter.h>

#include <algorithm>
#include <cstdio>
#include <stdexcept>
#include <tuple>

namespace {

using Search = CGAL::Orthogonal_k_neighbor_search<
    CGAL::Search_traits_adapter<Sample, Points, CGAL::Search_traits_3<Kernel>>>;
using Assigned = std::tuple<Kernel::Point_3, Kernel::Vector_3, unsigned char, unsigned char, unsigned char>;
template <int N> using Field = CGAL::Nth_of_tuple_property_map<N, Assigned>;
using Cursor = std::vector<Assigned>::const_iterator;

struct Tally {
    size_t planes = 0, assigned = 0, near = 0, aligned = 0;
    double squares = 0, near_squares = 0;
};

std::vector<Assigned> read_planes(const char *path) {
    using Channel = CGAL::IO::PLY_property<unsigned char>;
    std::vector<Assigned> points;
    std::ifstream file(path, std::ios::binary);
    if (!CGAL::IO::read_PLY_with_properties(
            file, std::back_inserter(points), CGAL::IO::make_ply_point_reader(Field<0>()),
            CGAL::IO::make_ply_normal_reader(Field<1>()), std::make_pair(Field<2>(), Channel("red")),
            std::make_pair(Field<3>(), Channel("green")), std::make_pair(Field<4>(), Channel("blue"))) ||
        points.empty()) {
        throw std::runtime_error(std::string("Cannot read planes from ") + path);
    }
    return points;
}

auto plane_of(const Assigned &point) {
    return std::tie(std::get<1>(point), std::get<2>(point), std::get<3>(point), std::get<4>(point));
}

// Wallwright stores points as floats in a frame of its own, so they come back only nearly the same.
Kernel::Vector_3 local_normal(const Search::Tree &cloud, const Kernel::Point_3 &point) {
    const Search search(cloud, point, 1);
    if (std::sqrt(search.begin()->second) > 0.001) {
        throw std::runtime_error("A point of a plane is not in the cloud");
    }
    return search.begin()->first.second;
}

// The files give no offset, so each plane passes through the centroid of its points.
void add_plane(Tally &tally, const Search::Tree &cloud, Cursor first, Cursor last) {
    const auto &normal = std::get<1>(*first);
    const auto height = [&](Cursor point) { return (std::get<0>(*point) - CGAL::ORIGIN) * normal; };
    double offset = 0;
    for (auto point = first; point != last; ++point) {
        offset += height(point) / static_cast<double>(last - first);
    }
    tally.planes++;
    for (auto point = first; point != last; ++point) {
        const double distance = std::abs(height(point) - offset);
        tally.assigned++;
        tally.squares += distance * distance;
        if (distance <= max_distance) {
            tally.near++;
            tally.near_squares += distance * distance;
            tally.aligned +=
                std::abs(local_normal(cloud, std::get<0>(*point)) * normal) >= std::cos(max_angle);
        }
    }
}

// Prints one line of JSON: the planes of at least min_points, and the smaller ones.
void score(const Search::Tree &cloud, const char *path) {
    const auto points = read_planes(path);
    Tally large, small;
    for (auto first = points.begin(); first != points.end();) {
        const auto last = std::find_if(
            first, points.end(), [&](const Assigned &point) { return plane_of(point) != plane_of(*first); });
        add_plane(static_cast<size_t>(last - first) >= min_points ? large : small, cloud, first, last);
        first = last;
    }
    for (const Tally *tally : {&large, &small}) {
        std::printf(
            "%s{\"planes\": %zu, \"assigned\": %zu, \"near\": %zu, \"aligned\": %zu, \"squares\": %.9g, "
            "\"near_squares\": %.9g}",
            tally == &large ? "[" : ", ", tally->planes, tally->assigned, tally->near, tally->aligned,
            tally->squares, tally->near_squares);
    }
    std::puts("]");
}

} // namespace

int main(int count, char **words) try {
    if (count < 3) {
        std::fputs("Usage: score_planes NORMALS.ply PLANES.ply...\n", stderr);
        return 2;
    }
    Cloud cloud;
    if (!read_cloud(words[1], cloud)) {
        throw std::runtime_error(std::string("Cannot read points from ") + words[1]);
    }
    const Search::Tree tree(cloud.begin(), cloud.end());
    for (int i = 2; i < count; i++) {
        score(tree, words[i]);
    }
    return 0;
} catch (const std::exception &error) {
    std::fprintf(stderr, "%s.\n", error.what());
    return 1;
}
