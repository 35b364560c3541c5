#pragma once

#include <filesystem>
#include <functional>
#include <map>
#include <memory>
#include <optional>
#include <set>
#include <string>
#include <utility>
#include <vector>

#include "experiments/bench_table.hpp"
#include "experiments/paper_tables.hpp"
#include "experiments/trials.hpp"
#include "io/read/optima.hpp"
#include "model/problem/problem.hpp"
#include "parallel/master.hpp"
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

/// How a benchmark tells its caller what happens, and learns that it must stop.
struct BenchHooks {
  std::function<void(std::string_view)> on_note;
  std::function<void(std::string_view)> on_failure;
  std::function<bool()> should_stop;
};

/// Carries out a BenchSetup. Each trial runs on whichever rank is free, and the master verifies and
/// measures its tour. Each distinct failure is reported once, and the other trials go on.
class BenchRun {
 public:
  /// The setup must outlive this.
  BenchRun(const BenchSetup& setup, BenchHooks hooks);

  void run(Master& master);

  const std::vector<MethodRows>& methods() const { return methods_; }
  int failures() const { return count(reported_); }

 private:
  using Loaded = std::pair<std::shared_ptr<const Problem>, Goal>;

  /// Trials are numbered instance by instance, so that few instances are in memory at once.
  struct TrialIndex {
    int instance;
    int variant;
    int seed;
  };

  TrialIndex place_of(int index) const;
  std::optional<Trial> make(int index);
  void accept(int index, const TrialResult& result);
  void load(int instance);
  void report(const std::string& failure);

  const BenchSetup& setup_;
  BenchHooks hooks_;
  std::vector<MethodRows> methods_;
  int loaded_instance_ = -1;
  std::optional<Loaded> loaded_;
  std::map<int, Loaded> under_way_;
  std::set<std::string> reported_;
};

}  // namespace meguri::internal
