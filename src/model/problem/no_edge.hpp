// Some programs write a number, such as 0 or -1, where there is no edge.
#pragma once

#include <optional>

#include "model/costs/costs.hpp"
#include "model/message.hpp"
#include "model/problem/problem.hpp"

namespace meguri::internal {

/// Infinity if the cost is the mark of a missing edge, also as a float rounds it; else the cost.
double unless_marked(double cost, std::optional<double> no_edge);

/// Forbids the problem's edges of this cost, other than fixed ones, and drops the notes that advise
/// it. Throws InputError for points and for shortest paths.
void forbid_edges(Problem& problem, double no_edge);

/// Watches the costs off the diagonal as they are read, for -1 as the mark of a missing edge.
class NegativeCosts {
 public:
  void see(double cost) {
    if (cost < 0) (cost == -1 ? has_minus_one_ : has_other_) = true;
  }
  /// A note if -1 is the only negative cost.
  std::optional<Message> note() const;

 private:
  bool has_minus_one_ = false;
  bool has_other_ = false;
};

/// A note if 0 or -1 seems to mark missing edges.
std::optional<Message> doubt_about_marks(const CostMatrix& matrix);
/// The same for -1 alone, since a list can leave out the edges that are missing.
std::optional<Message> doubt_about_marks(const CostGraph& graph);

}  // namespace meguri::internal
