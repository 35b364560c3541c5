find_package(benchmark REQUIRED)

add_executable(kernels kernels.cpp)
target_link_libraries(kernels PRIVATE meguri_algorithms benchmark::benchmark_main)

add_executable(small_limits small_limits.cpp)
target_link_libraries(small_limits PRIVATE meguri)
add_executable(make_costs make_costs.cpp)
target_link_libraries(make_costs PRIVATE meguri_model)
add_executable(make_roads make_roads.cpp)
target_link_libraries(make_roads PRIVATE meguri_model)

foreach(program small_limits make_costs make_roads)
  target_link_libraries(${program} PRIVATE meguri_headers)
  target_precompile_headers(${program} REUSE_FROM meguri_headers)
endforeach()
