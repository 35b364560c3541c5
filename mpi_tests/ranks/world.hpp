#pragma once

#include <string>
#include <vector>

#include "core/instance.hpp"
#include "parallel/master.hpp"
#include "solve/solve.hpp"

namespace meguri::internal::test {

/// The tests run on rank 0, and command the other ranks through this.
Master& master();

/// Solves on all ranks, and expects a whole tour of the reported length.
Outcome solve_checked(const Instance& instance, const Method& method, const Settings& settings,
                      const Tour& start = {}, const Hooks& hooks = {});

inline Settings in_rounds(int rounds, int slaves) {
  Settings settings{.budget = {}, .slaves = slaves};
  settings.budget.rounds = rounds;
  return settings;
}

}  // namespace meguri::internal::test
