#pragma once

#include <exception>
#include <functional>

#include "cli/solve_request.hpp"
#include "io/checkpoint_file.hpp"
#include "io/problem.hpp"

namespace meguri {

/// Writes a solve's tour and checkpoint. A write that fails does not throw, so that the search can
/// stop in good order and the other file still gets its chance.
class Saver {
 public:
  /// Both must outlive this, but the problem may lose its instance.
  Saver(const SolveRequest& request, const Problem& problem);

  Saving saving();
  void save_tour(const Solution& solution);
  void save_checkpoint(const Checkpoint& checkpoint);

  bool has_failed() const { return static_cast<bool>(failure_); }
  void throw_failure() const;

 private:
  void attempt(const std::function<void()>& write);

  const SolveRequest& request_;
  const Problem& problem_;
  City cities_;
  std::optional<InstanceMark> mark_;
  std::exception_ptr failure_;
};

}  // namespace meguri
