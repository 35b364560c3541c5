// Solves a file on every core, without MPI.
#include <exception>
#include <iostream>
#include <meguri/meguri.hpp>

int main(int argc, char** argv) try {
  const auto instance = meguri::Instance::read(argc > 1 ? argv[1] : "-");
  const meguri::Result result = meguri::solve(instance, {.time_limit = 0.5, .threads = 0});
  std::cout << result.per_rank.size() << " threads: " << instance.describe(result.tour.length)
            << '\n';
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 2;
}
