#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "core/instance.hpp"
#include "solve/settings.hpp"
#include "solve/stages.hpp"

namespace meguri::internal {

/// The stage of an assignment such as `1.5opt.neighbours=5`; empty if it is none.
std::string_view stage_in(std::string_view assignment);

/// Stages in the order in which they run, each with the values of its parameters.
class Method {
 public:
  struct Step {
    const Stage* stage;
    Parameters parameters;
  };

  /// `text` is as `khat+lk`, and each assignment as `lk.depth=5`. Throws InputError.
  explicit Method(std::string_view text, const std::vector<std::string>& assignments = {});

  const std::vector<Step>& steps() const { return steps_; }
  std::string name() const;

  /// Throws InputError if a stage cannot work on this instance or toward this goal.
  void require_fit(const Instance& instance, const Goal& goal = {}) const;
  /// Gives a budget of neither time nor rounds a time from `now`, unless every stage ends by
  /// itself. Returns that time.
  std::optional<Seconds> pick_time_if_unlimited(Budget& budget, City cities, Seconds now) const;

 private:
  void assign(std::string_view assignment);

  std::vector<Step> steps_;
};

}  // namespace meguri::internal
