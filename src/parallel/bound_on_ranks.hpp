#pragma once

#include <functional>

#include "bound/held_karp.hpp"
#include "parallel/master.hpp"

namespace meguri::internal {

/// Finds the `held_karp_bound` on as many ranks as that can use. They keep in step, so if
/// `is_paced`, those are left out that would slow the others down. If one is lost, the others start
/// again with the time that is left, and the best bound so far is kept.
BoundOutcome bound_on_ranks(Master& master, const SearchInstance& instance, BoundJob job,
                            bool is_paced, const Deadline& deadline,
                            const std::function<void(Length)>& on_gain);

}  // namespace meguri::internal
