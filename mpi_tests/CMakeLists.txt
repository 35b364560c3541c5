find_package(GTest REQUIRED)

file(GLOB support_sources CONFIGURE_DEPENDS support/*.cpp)
add_library(test_support STATIC ${support_sources})
target_include_directories(test_support PUBLIC .)
target_link_libraries(test_support PUBLIC meguri_api GTest::gtest)
target_compile_definitions(test_support PRIVATE
  MEGURI_PROGRAM="$<TARGET_FILE:meguri_cli>"
  MEGURI_SOURCE_DIR="${PROJECT_SOURCE_DIR}"
  MEGURI_MPIEXEC="${MPIEXEC_EXECUTABLE}")

function(meguri_test_program folder)
  file(GLOB sources CONFIGURE_DEPENDS ${folder}/*.cpp)
  add_executable(${folder}_tests ${sources})
  target_precompile_headers(${folder}_tests PRIVATE ${common_headers} <gtest/gtest.h>)
  target_link_libraries(${folder}_tests PRIVATE test_support ${ARGN})
endfunction()

meguri_test_program(serial GTest::gtest_main ZLIB::ZLIB)
meguri_test_program(ranks)
meguri_test_program(cli GTest::gtest_main nlohmann_json::nlohmann_json)
add_dependencies(cli_tests meguri_cli)

add_test(NAME serial COMMAND serial_tests)
add_test(NAME cli COMMAND cli_tests)
set(tests serial cli)
foreach(ranks 1 2 3 5)
  add_test(NAME ranks_${ranks} COMMAND ${MPIEXEC_EXECUTABLE} -n ${ranks} $<TARGET_FILE:ranks_tests>)
  list(APPEND tests ranks_${ranks})
endforeach()

# The ranks talk through shared memory and loopback only.
set(environment
  OMPI_ALLOW_RUN_AS_ROOT=1 OMPI_ALLOW_RUN_AS_ROOT_CONFIRM=1
  OMPI_MCA_rmaps_base_oversubscribe=1 OMPI_MCA_hwloc_base_binding_policy=none
  OMPI_MCA_orte_execute_quiet=1
  OMPI_MCA_pml=ob1 OMPI_MCA_btl=self,vader OMPI_MCA_oob_tcp_if_include=lo)
set_tests_properties(${tests} PROPERTIES ENVIRONMENT "${environment}" TIMEOUT 1500)
# Open MPI keeps memory past MPI_Finalize, so only the serial tests look for leaks.
list(REMOVE_ITEM tests serial)
set_property(TEST ${tests} APPEND PROPERTY ENVIRONMENT ASAN_OPTIONS=detect_leaks=0)
