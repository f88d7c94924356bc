cmake_minimum_required(VERSION 3.20)
project(wallwright VERSION 0.1.0 LANGUAGES C)

if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()
option(WALLWRIGHT_TESTS "Build the tests" OFF)
option(WALLWRIGHT_WERROR "Treat warnings as errors" OFF)

set(CMAKE_C_STANDARD 17)
set(CMAKE_C_STANDARD_REQUIRED ON)
set(CMAKE_C_EXTENSIONS OFF)
set(CMAKE_C_VISIBILITY_PRESET hidden)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
add_compile_definitions(_XOPEN_SOURCE=700 WW_VERSION="${PROJECT_VERSION}")
# No fused multiply-add: rounding must not depend on what the compiler chose to contract.
add_compile_options(-Wall -Wextra -Wshadow -Wstrict-prototypes -ffp-contract=off -fno-math-errno)
# Each program keeps only the code that it calls.
add_compile_options(-ffunction-sections)
add_link_options(LINKER:--gc-sections)
if(WALLWRIGHT_WERROR)
  add_compile_options(-Werror)
endif()

find_package(OpenMP REQUIRED)
find_package(PkgConfig REQUIRED)
pkg_check_modules(CBC REQUIRED IMPORTED_TARGET cbc clp)
pkg_check_modules(GEOS REQUIRED IMPORTED_TARGET geos>=3.10)
find_library(EMBREE_LIBRARY NAMES embree4 embree3 REQUIRED)

# The stages, with their internal symbols, for the library and for the tests.
file(GLOB_RECURSE stage_sources CONFIGURE_DEPENDS src/*.c)
add_library(wallwright_stages OBJECT ${stage_sources})
target_include_directories(wallwright_stages PUBLIC include src)
target_link_libraries(wallwright_stages PUBLIC OpenMP::OpenMP_C PkgConfig::CBC PkgConfig::GEOS ${EMBREE_LIBRARY} m)
if(EMBREE_LIBRARY MATCHES "embree4")
  target_compile_definitions(wallwright_stages PRIVATE WW_EMBREE4)
endif()

add_library(wallwright SHARED)
target_include_directories(wallwright PUBLIC include)
target_link_libraries(wallwright PRIVATE wallwright_stages)
set_target_properties(wallwright PROPERTIES VERSION ${PROJECT_VERSION} SOVERSION 0)

file(GLOB command_sources CONFIGURE_DEPENDS cli/*.c)
if(command_sources)
  add_executable(wallwright_command ${command_sources})
  target_link_libraries(wallwright_command PRIVATE wallwright)
  set_target_properties(wallwright_command PROPERTIES OUTPUT_NAME wallwright)
endif()

add_subdirectory(sim)

if(WALLWRIGHT_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
