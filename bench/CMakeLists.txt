# The programs that Wallwright is compared with. A project of its own, so that the product needs no C++.
cmake_minimum_required(VERSION 3.20)
project(wallwright_rivals LANGUAGES CXX)

set(CMAKE_CXX_STANDARD 17)
find_package(CGAL REQUIRED)
add_executable(cgal_planes cgal_planes.cpp)
target_link_libraries(cgal_planes PRIVATE CGAL::CGAL)
