#pragma once

#include <vector>

#include "parallel/group.hpp"

namespace meguri::internal {

/// The least part of its size that a task counts for when it is taken up again, since it must find
/// its candidates anew.
inline constexpr double least_part_left = 0.1;

/// Ranks that work together, and the tasks that they are to do in turn.
struct Lane {
  std::vector<Rank> ranks;
  std::vector<int> tasks{};
};

/// Who does what in a paced batch, if no speed changes and no rank is lost.
struct Layout {
  std::vector<Lane> lanes;
  std::vector<double> sizes;  // The work of each task, in any unit.
};

// In these functions `ranks` are in the order of falling speed.

/// Chooses the sizes of about `pieces` pieces, so that every city gets the same effort. If ranks
/// outnumber the pieces, they form a group for each, or without `forms_groups` the slowest get
/// nothing. A piece that would be more than the fraction `largest` of the cities is cut in several.
Layout lay_out_new_pieces(const std::vector<Member>& ranks, int pieces, bool forms_groups,
                          double largest);

/// The same for tasks whose sizes are given. A task of size 0 goes to nobody.
Layout lay_out_given_tasks(const std::vector<Member>& ranks, std::vector<double> sizes,
                           bool forms_groups);

/// All the ranks work together on task 0.
Layout lay_out_one_task(const std::vector<Member>& ranks);

}  // namespace meguri::internal
