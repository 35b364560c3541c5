#pragma once

#include "evolve/eax_context.hpp"
#include "parallel/group.hpp"

namespace meguri::internal {

// Two ways in which a group divides the set-up of its islands. The group must outlive the maps.

/// Each member does an equal number of the parts, and waits for the others.
ParallelMap map_in_step(Group& group);

/// Each member does the part that has its place, and sends it to the others. A part that is overdue
/// it does itself, so nobody waits long for a slow or absent member.
ParallelMap map_freely(Group& group);

}  // namespace meguri::internal
