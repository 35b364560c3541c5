cmake_minimum_required(VERSION 3.21...3.31)
file(STRINGS include/meguri/version.hpp version_line REGEX "version = ")
string(REGEX MATCH "[0-9]+\\.[0-9]+\\.[0-9]+" version "${version_line}")
project(meguri VERSION ${version}
  DESCRIPTION "A parallel solver for the travelling salesman problem" LANGUAGES CXX)

option(MEGURI_MPI "Build the program and meguri::meguri, and not only meguri::threads" ON)
option(MEGURI_PYTHON "Build the Python module" OFF)
option(MEGURI_TESTS "Build the tests and the kernel benchmarks" OFF)
option(MEGURI_UNITS "Compile each folder as one unit, which is much quicker than file by file" ON)
option(MEGURI_STRICT "Treat warnings as errors" OFF)
option(MEGURI_SANITIZE "Build with the address and undefined-behaviour sanitizers" OFF)
option(MEGURI_SANITIZE_THREADS "Build with the thread sanitizer" OFF)

if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  if(PROJECT_IS_TOP_LEVEL)
    set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
  else()
    add_compile_options(-O3) # A parent that chose no build type still wants a fast solver.
  endif()
endif()
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_CXX_SCAN_FOR_MODULES OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_CXX_VISIBILITY_PRESET hidden)
set(CMAKE_VISIBILITY_INLINES_HIDDEN ON)
set(CMAKE_OPTIMIZE_DEPENDENCIES ON)
include(GNUInstallDirs)

include(packaging/Dependencies.cmake)

# Without fused multiply-add, every node of a cluster rounds distances alike.
add_compile_options(-fno-math-errno -ffp-contract=off)
add_compile_options(-Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wno-sign-conversion)
if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU" AND CMAKE_CXX_COMPILER_VERSION VERSION_LESS 13)
  add_compile_options(-Wno-restrict) # It misfires inside std::string.
endif()
if(MEGURI_STRICT)
  add_compile_options(-Werror -Wno-error=invalid-pch)
endif()
if(MEGURI_SANITIZE)
  add_compile_options(-fsanitize=address,undefined,float-cast-overflow -fno-sanitize-recover=all)
  add_compile_definitions(_GLIBCXX_ASSERTIONS)
  add_link_options(-fsanitize=address,undefined)
elseif(MEGURI_SANITIZE_THREADS)
  add_compile_options(-fsanitize=thread)
  add_link_options(-fsanitize=thread)
endif()

include(packaging/Units.cmake)

# One precompiled header serves all layers. That needs -fPIC for the program's code too.
add_compile_options(-fPIC)
set(common_headers <algorithm> <chrono> <cmath> <filesystem> <functional> <map> <memory> <numeric>
  <optional> <span> <string> <variant> <vector> <fmt/format.h>)
meguri_add_headers(meguri_headers ${common_headers})
target_include_directories(meguri_headers PUBLIC include src)
target_link_libraries(meguri_headers PUBLIC Boost::headers fmt::fmt Threads::Threads)

# Clang refuses a precompiled header of another level of optimisation, so only GCC's layers differ.
# GCC 14 takes one of -O3 at -O2, but not at -O1. A GCC that refuses it only builds more slowly.
set(is_gcc $<CXX_COMPILER_ID:GNU>)

# meguri_layer(NAME TYPE LEVEL FOLDER...) makes a library of folders of src/. What needs MPI lies in
# subfolders named mpi. LEVEL is the layer's optimisation: only the searches repay the time of -O3.
function(meguri_layer name type level)
  list(TRANSFORM ARGN REPLACE ".+" "src/\\0/*.cpp" OUTPUT_VARIABLE patterns)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${patterns})
  add_library(${name} ${type})
  if(NOT name MATCHES "mpi$")
    list(FILTER sources EXCLUDE REGEX "/mpi/[^/]*$")
  endif()
  if(NOT name STREQUAL meguri_parallel_mpi) # MPI brings flags of its own.
    target_precompile_headers(${name} REUSE_FROM meguri_headers)
  endif()
  meguri_add_units(${name} src ${sources})
  target_compile_options(${name} PRIVATE $<$<AND:${is_gcc},$<CONFIG:Release>>:${level}>)
endfunction()

meguri_layer(meguri_model STATIC -O3 support model)
target_link_libraries(meguri_model PUBLIC meguri_headers)

meguri_layer(meguri_io STATIC -O2 io)
target_link_libraries(meguri_io
  PUBLIC meguri_model
  PRIVATE Boost::locale EXPAT::EXPAT nlohmann_json::nlohmann_json ZLIB::ZLIB)

meguri_layer(meguri_algorithms STATIC -O3 geometry bound construct improve directed evolve salesmen)
target_link_libraries(meguri_algorithms PUBLIC meguri_model)
if(MEGURI_SANITIZE OR MEGURI_SANITIZE_THREADS)
  # The tests spend their time in these two. The rest is quicker to run than to optimise.
  target_compile_options(meguri_model PRIVATE $<$<AND:${is_gcc},$<CONFIG:Debug>>:-O1>)
  target_compile_options(meguri_algorithms PRIVATE $<$<AND:${is_gcc},$<CONFIG:Debug>>:-O1>)
endif()

meguri_layer(meguri_parallel STATIC -O2 parallel)
target_link_libraries(meguri_parallel PUBLIC meguri_algorithms Boost::serialization)

meguri_layer(meguri_solve STATIC -O2 solve)
target_link_libraries(meguri_solve PUBLIC meguri_parallel)

meguri_layer(meguri_api STATIC -O2 api)
target_link_libraries(meguri_api PUBLIC meguri_solve meguri_io)

# Makes a program of an object library. Of an inline function the linker keeps the first copy, so
# the searches come first: a less optimised copy can make them take twice as long.
function(meguri_add_program name objects)
  add_executable(${name} $<TARGET_OBJECTS:meguri_algorithms> $<TARGET_OBJECTS:meguri_model>)
  target_link_libraries(${name} PRIVATE ${objects})
endfunction()

# What users link: the public functions alone, with every other symbol hidden.
function(meguri_public_library name alias type)
  add_library(${name} ${type} $<TARGET_OBJECTS:meguri_api>)
  add_library(meguri::${alias} ALIAS ${name})
  set_target_properties(${name} PROPERTIES EXPORT_NAME ${alias}
    VERSION ${PROJECT_VERSION} SOVERSION ${PROJECT_VERSION_MAJOR}.${PROJECT_VERSION_MINOR})
  target_compile_features(${name} PUBLIC cxx_std_20)
  target_include_directories(${name} PUBLIC
    $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include> $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
  target_link_libraries(${name} PRIVATE meguri_solve meguri_io)
endfunction()

if(SKBUILD)
  meguri_public_library(meguri_threads threads STATIC) # It becomes part of the Python module.
else()
  meguri_public_library(meguri_threads threads SHARED)
endif()

if(MEGURI_MPI)
  meguri_layer(meguri_parallel_mpi STATIC -O2 parallel/mpi)
  target_link_libraries(meguri_parallel_mpi PUBLIC meguri_parallel PRIVATE Boost::mpi MPI::MPI_CXX)

  meguri_layer(meguri_api_mpi STATIC -O2 api/mpi)
  target_link_libraries(meguri_api_mpi PUBLIC meguri_api meguri_parallel_mpi)

  meguri_public_library(meguri meguri SHARED)
  target_sources(meguri PRIVATE $<TARGET_OBJECTS:meguri_api_mpi>)
  target_link_libraries(meguri PUBLIC MPI::MPI_CXX PRIVATE meguri_parallel_mpi)

  meguri_layer(meguri_experiments STATIC -O2 experiments)
  target_link_libraries(meguri_experiments PUBLIC meguri_solve meguri_io)

  meguri_layer(meguri_commands OBJECT -O2 cli)
  target_link_libraries(meguri_commands
    PUBLIC meguri_api meguri_experiments meguri_parallel_mpi Boost::program_options)
  meguri_add_program(meguri_cli meguri_commands)
  set_target_properties(meguri_cli PROPERTIES OUTPUT_NAME meguri)
  if(NOT PROJECT_IS_TOP_LEVEL)
    set_target_properties(meguri_experiments meguri_commands meguri_cli PROPERTIES EXCLUDE_FROM_ALL ON)
  endif()
endif()

if(MEGURI_PYTHON)
  add_subdirectory(python)
endif()
if(PROJECT_IS_TOP_LEVEL AND NOT SKBUILD)
  include(packaging/InstallLibrary.cmake)
  if(MEGURI_MPI)
    include(packaging/InstallProgram.cmake)
  endif()
endif()

if(MEGURI_TESTS)
  if(NOT MEGURI_MPI)
    message(FATAL_ERROR "MEGURI_TESTS needs MEGURI_MPI")
  endif()
  enable_testing()
  add_subdirectory(mpi_tests)
  add_subdirectory(benchmarks)
  add_subdirectory(examples/consumer)
endif()
