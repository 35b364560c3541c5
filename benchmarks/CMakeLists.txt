find_package(benchmark REQUIRED)

add_executable(kernels kernels.cpp)
target_link_libraries(kernels PRIVATE meguri_algorithms benchmark::benchmark_main)
