# The programs that Wallwright is compared with. A project of its own, so that the product needs no C++.
cmake_minimum_required(VERSION 3.20)
project(wallwright_rivals LANGUAGES CXX)

set(CMAKE_CXX_STANDARD 17)
find_package(CGAL REQUIRED)
foreach(program cgal_planes score_planes)
  add_executable(${program} ${program}.cpp)
  target_link_libraries(${program} PRIVATE CGAL::CGAL)
endforeach()
