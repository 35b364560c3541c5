#pragma once

#include <map>
#include <optional>
#include <set>
#include <string>
#include <utility>
#include <vector>

#include "cli/bench_plan.hpp"
#include "core/bench_row.hpp"
#include "parallel/master.hpp"
#include "solve/trials.hpp"

namespace meguri::internal {

/// Carries out a plan. Each run is serial, on whichever rank is free, and the master measures its
/// tour. What fails is reported once, and the rest goes on.
class BenchRun {
 public:
  /// Both must outlive this.
  BenchRun(const BenchPlan& plan, const Console& console);

  void run(Master& master);

  const std::vector<BenchGroup>& groups() const { return groups_; }
  int failures() const { return count(reported_); }

 private:
  using Loaded = std::pair<meguri::Instance, Goal>;

  /// The runs go instance by instance, so that few instances are in memory at once.
  struct Place {
    int instance;
    int variant;
    int seed;
  };

  Place place_of(int index) const;
  std::optional<Trial> make(int index);
  void accept(int index, const TrialResult& result);
  void load(int instance);
  void report(const std::string& failure);

  const BenchPlan& plan_;
  const Console& console_;
  std::vector<BenchGroup> groups_;
  int loaded_instance_ = -1;
  std::optional<Loaded> loaded_;
  std::map<int, Loaded> under_way_;
  std::set<std::string> reported_;
};

}  // namespace meguri::internal
