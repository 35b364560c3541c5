#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "core/instance.hpp"
#include "solve/stages.hpp"

namespace meguri {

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

  /// Throws InputError if a stage cannot work on this instance.
  void require_fit(const Instance& instance) const;
  /// The time to take when the user sets no limit; infinite if every stage ends by itself.
  Seconds default_time(City cities) const;

 private:
  void assign(std::string_view assignment);

  std::vector<Step> steps_;
};

}  // namespace meguri
