# Builds against an installed Wallwright.
cmake_minimum_required(VERSION 3.20)
project(rooms LANGUAGES C)

find_package(wallwright 0.1 REQUIRED)
add_executable(rooms rooms.c)
target_link_libraries(rooms PRIVATE wallwright::wallwright)
