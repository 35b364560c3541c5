#pragma once

#include <filesystem>
#include <functional>
#include <string>
#include <utility>
#include <vector>

#include "experiments/paper_tables.hpp"
#include "io/read/optima.hpp"
#include "model/problem/problem.hpp"
#include "solve/settings.hpp"

namespace meguri::internal {

/// An instance with its goal, which is loaded only when its turn comes.
struct BenchCase {
  std::string name;
  /// Throws InputError.
  std::function<std::pair<Problem, Goal>()> load;
};

/// Methods × instances × seeds.
struct BenchSetup {
  std::vector<Variant> variants;
  std::vector<BenchCase> cases;
  std::vector<std::filesystem::path> inputs;  // The files that it reads.
  Seed first_seed = 1;
  int seeds = 1;
  Budget budget;
  Optima optima;
  bool stops_at_optimum = false;
  bool shows_rows = true;
};

}  // namespace meguri::internal
