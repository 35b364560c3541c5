# Uses an installed meguri, or with -DMEGURI_GIT=URL fetches and builds it.
cmake_minimum_required(VERSION 3.21)
project(consumer LANGUAGES CXX)

if(MEGURI_GIT)
  include(FetchContent)
  set(MEGURI_TAG main CACHE STRING "The branch, tag or commit to fetch")
  FetchContent_Declare(meguri GIT_REPOSITORY ${MEGURI_GIT} GIT_TAG ${MEGURI_TAG})
  FetchContent_MakeAvailable(meguri)
elseif(NOT TARGET meguri::meguri)
  find_package(meguri REQUIRED)
endif()

foreach(program serial on_ranks)
  add_executable(${program} ${program}.cpp)
  target_link_libraries(${program} PRIVATE meguri::meguri)
endforeach()

# For this alone, `find_package(meguri REQUIRED COMPONENTS threads)` will do, which needs no MPI.
add_executable(on_threads on_threads.cpp)
target_link_libraries(on_threads PRIVATE meguri::threads)
