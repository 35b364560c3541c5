#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "model/search_instance.hpp"
#include "solve/settings.hpp"
#include "solve/stage.hpp"
#include "solve/tuning.hpp"

namespace meguri::internal {

/// Whether an assignment such as `1.5opt.neighbours=5` concerns a method such as `nn+1.5opt`.
bool concerns(std::string_view assignment, std::string_view method);

/// Stages in the order in which they run, each with the values of its parameters, and the tuning of
/// their plan.
class Method {
 public:
  struct Step {
    const Stage* stage;
    Parameters parameters;
  };

  /// `text` has the form `khat+lk`, and each assignment `lk.depth=5` or `plan.seam_width=30`.
  /// Throws InputError.
  explicit Method(std::string_view text, const std::vector<std::string>& assignments = {},
                  const Tuning& tuning = {});

  const std::vector<Step>& steps() const { return steps_; }
  const Tuning& tuning() const { return tuning_; }
  std::string name() const;

  /// Throws InputError if a stage cannot work on this instance or toward this goal.
  void require_fit(const SearchInstance& instance, const Goal& goal = {}) const;
  /// If the budget has neither a time nor rounds and some stage would go on for ever, sets its time
  /// limit to `now` plus the stages' default times, and returns their sum.
  std::optional<Seconds> pick_time_if_unlimited(Budget& budget, City cities, Seconds now) const;

 private:
  void assign(std::string_view assignment);

  std::vector<Step> steps_;
  Tuning tuning_;
};

}  // namespace meguri::internal
