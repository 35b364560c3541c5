#pragma once

#include <sys/resource.h>

#include "model/search_instance.hpp"
#include "parallel/master.hpp"
#include "solve/solve.hpp"

namespace meguri::internal::test {

/// The master of all ranks. Tests run on rank 0 only, while the other ranks serve its tasks.
Master& master();

/// False if threads stand in for the ranks.
bool has_mpi();

// Every process numbers the bodies of `on_every_rank` alike, before `main` begins.
int register_body(void (*body)());
template <class Body>
// NOLINTNEXTLINE(bugprone-throwing-static-initialization)
inline const int number_of_body = register_body([] { Body()(); });
void run_body_on_every_rank(int number);

/// Calls a lambda without captures on all ranks at once. An expectation that fails on any of them
/// fails the test. It needs `has_mpi()`.
template <class Body>
void on_every_rank(Body /*body*/) {
  run_body_on_every_rank(number_of_body<Body>);
}

/// Solves on all ranks, and expects a whole tour of the reported length.
Outcome solve_checked(const SearchInstance& instance, const Method& method,
                      const Settings& settings, const Tour& start = {}, const Hooks& hooks = {});

/// While this lives, the process may write no large file. So it cannot share a matrix with the
/// other ranks of its node, and they fetch copies as if each had a node of its own.
class NoSharedMemory {
 public:
  NoSharedMemory() {
    ::getrlimit(RLIMIT_FSIZE, &before_);
    const rlimit small{1 << 20, before_.rlim_max};
    ::setrlimit(RLIMIT_FSIZE, &small);
  }
  NoSharedMemory(const NoSharedMemory&) = delete;
  NoSharedMemory& operator=(const NoSharedMemory&) = delete;
  ~NoSharedMemory() { ::setrlimit(RLIMIT_FSIZE, &before_); }

 private:
  rlimit before_{};
};

/// Settings for an unpaced, repeatable run.
inline Settings in_rounds(int rounds, int slaves) {
  Settings settings{.budget = {}, .slaves = slaves};
  settings.budget.rounds = rounds;
  return settings;
}

}  // namespace meguri::internal::test
