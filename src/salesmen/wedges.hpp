#pragma once

#include "core/deadline.hpp"
#include "core/fleet.hpp"
#include "core/random.hpp"

namespace meguri::internal {

/// Routes through wedges around the depot, whose borders move until the routes cost about the same.
/// With many cities a salesman this beats any split of one tour, whose routes each need two long
/// idle edges. Needs points.
Solution wedge_routes(const Instance& instance, const Fleet& fleet, Random& random,
                      const Deadline& deadline);

}  // namespace meguri::internal
