cmake_minimum_required(VERSION 3.20)
project(meguri DESCRIPTION "A parallel solver for the travelling salesman problem" LANGUAGES CXX)

option(MEGURI_TESTS "Build the tests and the kernel benchmarks" OFF)
option(MEGURI_STRICT "Treat warnings as errors" OFF)
option(MEGURI_SANITIZE "Build with the address and undefined-behaviour sanitizers" OFF)

if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)

set(MPI_CXX_SKIP_MPICXX ON)
find_package(MPI REQUIRED COMPONENTS CXX)
find_package(Boost 1.74 REQUIRED COMPONENTS iostreams locale mpi program_options serialization)
find_package(ZLIB REQUIRED)
find_package(fmt 8 REQUIRED)
find_package(nlohmann_json 3.9 REQUIRED)

# Without fused multiply-add, every node of a cluster rounds distances alike.
add_compile_options(-fno-math-errno -ffp-contract=off)
add_compile_options(-Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wno-sign-conversion)
if(MEGURI_STRICT)
  add_compile_options(-Werror)
endif()
if(MEGURI_SANITIZE)
  add_compile_options(-fsanitize=address,undefined,float-cast-overflow -fno-sanitize-recover=all)
  add_compile_definitions(_GLIBCXX_ASSERTIONS)
  add_link_options(-fsanitize=address,undefined)
endif()

# One library a layer. Each links only to those beneath it, and only `parallel` sees MPI's headers.
function(meguri_layer name)
  list(TRANSFORM ARGN REPLACE ".+" "src/\\0/*.cpp" OUTPUT_VARIABLE patterns)
  file(GLOB sources CONFIGURE_DEPENDS ${patterns})
  add_library(${name} STATIC ${sources})
endfunction()

meguri_layer(meguri_core core)
target_include_directories(meguri_core PUBLIC include src)
target_link_libraries(meguri_core PUBLIC Boost::headers fmt::fmt)

meguri_layer(meguri_io io)
target_link_libraries(meguri_io
  PUBLIC meguri_core
  PRIVATE Boost::iostreams Boost::locale nlohmann_json::nlohmann_json ZLIB::ZLIB)

meguri_layer(meguri_algorithms construct improve evolve)
target_link_libraries(meguri_algorithms PUBLIC meguri_core)

meguri_layer(meguri_parallel parallel)
target_link_libraries(meguri_parallel
  PUBLIC meguri_algorithms
  PRIVATE Boost::mpi Boost::serialization MPI::MPI_CXX)

meguri_layer(meguri_solve solve)
target_link_libraries(meguri_solve PUBLIC meguri_parallel)

file(GLOB cli_sources CONFIGURE_DEPENDS src/cli/*.cpp)
add_executable(meguri_cli ${cli_sources})
set_target_properties(meguri_cli PROPERTIES OUTPUT_NAME meguri)
target_link_libraries(meguri_cli PRIVATE meguri_solve meguri_io Boost::program_options)

if(MEGURI_TESTS)
  enable_testing()
  add_subdirectory(mpi_tests)
  add_subdirectory(benchmarks)
endif()
