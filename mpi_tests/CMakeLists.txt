find_package(GTest REQUIRED)

# Tests spend their time in the library, so optimising them would cost more than it saves.
add_compile_options(-O0 -U_FORTIFY_SOURCE)
meguri_add_headers(test_headers ${common_headers} <gtest/gtest.h>)
target_link_libraries(test_headers PUBLIC meguri_headers GTest::gtest MPI::MPI_CXX)

file(GLOB harness_files CONFIGURE_DEPENDS harness/*.cpp)
list(FILTER harness_files EXCLUDE REGEX "_main.cpp$")
add_library(test_harness STATIC)
meguri_add_units(test_harness mpi_tests ${harness_files})
target_compile_options(test_harness PRIVATE -O1) # It has the brute force.
target_include_directories(test_harness PUBLIC .)
target_link_libraries(test_harness PUBLIC meguri_api meguri_experiments meguri_parallel_mpi GTest::gtest)
target_compile_definitions(test_harness PRIVATE
  MEGURI_PROGRAM="$<TARGET_FILE:meguri_cli>"
  MEGURI_SOURCE_DIR="${PROJECT_SOURCE_DIR}"
  MEGURI_MPIEXEC="${MPIEXEC_EXECUTABLE}")

# The tests of src/X lie in X/. A file's name and folder decide which program it joins:
#   cli/*.cpp          cli_tests, which runs the built program
#   *_ranks_test.cpp   ranks_tests, which runs under mpirun, or on threads
#   other *_test.cpp   serial_tests
file(GLOB cli_files CONFIGURE_DEPENDS cli/*.cpp)
file(GLOB_RECURSE ranks_files CONFIGURE_DEPENDS *_ranks_test.cpp)
file(GLOB_RECURSE serial_files CONFIGURE_DEPENDS *_test.cpp)
list(REMOVE_ITEM ranks_files ${cli_files})
list(REMOVE_ITEM serial_files ${cli_files} ${ranks_files})

# Builds KIND_tests from KIND_files. Further arguments are libraries to link.
function(meguri_test_program kind)
  add_library(${kind}_cases OBJECT)
  meguri_add_units(${kind}_cases mpi_tests ${${kind}_files})
  target_precompile_headers(${kind}_cases REUSE_FROM test_headers)
  target_link_libraries(${kind}_cases PUBLIC test_headers test_harness ${ARGN})
  meguri_add_program(${kind}_tests ${kind}_cases)
endfunction()

meguri_test_program(serial GTest::gtest_main ZLIB::ZLIB)
meguri_test_program(ranks meguri_api_mpi)
target_sources(ranks_cases PRIVATE harness/ranks_main.cpp)
meguri_test_program(cli GTest::gtest_main nlohmann_json::nlohmann_json)
add_dependencies(cli_tests meguri_cli)
add_custom_target(meguri_tests DEPENDS serial_tests ranks_tests cli_tests)

add_test(NAME serial COMMAND serial_tests)
add_test(NAME cli COMMAND cli_tests)
set(tests serial cli)
# With fixed rounds, a tour does not depend on the ranks. So the slow tests that only judge a tour
# run once, on one rank, and the others also on three. Those that are about the ranks, or that could
# leave one waiting, run on further counts and on threads.
set(on_tsplib "Papers.*:Quality*")
string(JOIN ":" judges_of_tours Forms.* Goals.SmallRoutes* Goals.AutoBeats* Goals.TheSearchEnds*
  Islands.MoreSlaves* Solve.ARandomStart* Solve.AutoFindsSmall* Traffic.AutoFinds* Traffic.Districts*)
string(JOIN ":" on_few_counts Goals.Small* Goals.Salesmen* Costs.Small* Bound.Holds* OnThreads.Salesmen*
  Solve.AutoUses* Solve.TheResultIsNever* Traffic.Without* Saving.*)
set(filter_1 "*")
set(filter_3 "-${on_tsplib}:${judges_of_tours}")
set(filter_2 "${filter_3}:${on_few_counts}")
set(filter_5 "${filter_2}")
set(filter_threads "${filter_2}")
set(rank_counts 1 2 3 5)
if(MEGURI_SANITIZE) # Each test takes five times as long there.
  set(filter_1 "${judges_of_tours}:Papers.*")
  set(rank_counts 1 3)
elseif(MEGURI_SANITIZE_THREADS)
  set(filter_threads "*Threads.*:Islands.*:Bound.*:Solve.Stops*")
endif()
foreach(ranks ${rank_counts})
  add_test(NAME ranks_${ranks} COMMAND ${MPIEXEC_EXECUTABLE} -n ${ranks} $<TARGET_FILE:ranks_tests>
    --gtest_filter=${filter_${ranks}})
  list(APPEND tests ranks_${ranks})
endforeach()
if(NOT MEGURI_SANITIZE AND NOT MEGURI_SANITIZE_THREADS) # They cannot run with limited memory.
  add_test(NAME failing_slave COMMAND ${MPIEXEC_EXECUTABLE} -n 2 $<TARGET_FILE:ranks_tests>
    --gtest_also_run_disabled_tests --gtest_filter=*ASlaveWithoutMemory*)
  set_tests_properties(failing_slave PROPERTIES PASS_REGULAR_EXPRESSION "has thrown bad_alloc")
  list(APPEND tests failing_slave)
endif()

# The ranks talk through shared memory and loopback only.
set(environment
  OMPI_ALLOW_RUN_AS_ROOT=1 OMPI_ALLOW_RUN_AS_ROOT_CONFIRM=1
  OMPI_MCA_rmaps_base_oversubscribe=1 OMPI_MCA_hwloc_base_binding_policy=none
  OMPI_MCA_pml=ob1 OMPI_MCA_btl=^tcp,ofi,openib,uct,usnic,smcuda OMPI_MCA_oob_tcp_if_include=lo
  # Open MPI 5
  PRTE_MCA_rmaps_default_mapping_policy=:oversubscribe PRTE_MCA_hwloc_default_binding_policy=none
  # MPICH
  HYDRA_IFACE=lo UCX_TLS=self,sm FI_PROVIDER=tcp FI_TCP_IFACE=lo)
set_tests_properties(${tests} PROPERTIES ENVIRONMENT "${environment}" TIMEOUT 1500)
# Open MPI keeps memory past MPI_Finalize, so only the serial tests look for leaks.
list(REMOVE_ITEM tests serial)
set_property(TEST ${tests} APPEND PROPERTY ENVIRONMENT ASAN_OPTIONS=detect_leaks=0)

if(NOT MEGURI_SANITIZE)
  add_test(NAME threads_3 COMMAND ranks_tests --threads 3 --gtest_filter=${filter_threads})
  set_tests_properties(threads_3 PROPERTIES TIMEOUT 1500 ENVIRONMENT TSAN_OPTIONS=halt_on_error=1)
endif()
if(MEGURI_PYTHON)
  add_test(NAME python COMMAND ${Python_EXECUTABLE} -B -m pytest WORKING_DIRECTORY ${PROJECT_SOURCE_DIR})
  list(APPEND environment PYTHONPATH=${PROJECT_BINARY_DIR}/python
    MEGURI_PROGRAM=$<TARGET_FILE:meguri_cli> MEGURI_MPIEXEC=${MPIEXEC_EXECUTABLE})
  set_tests_properties(python PROPERTIES ENVIRONMENT "${environment}" TIMEOUT 1500)
endif()
