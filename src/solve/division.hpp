#pragma once

#include "core/division_view.hpp"
#include "core/instance.hpp"

namespace meguri::internal {

/// How the paper's `khat` divides the cities among so many slaves.
DivisionView divide_among_slaves(const Instance& instance, int slaves);

}  // namespace meguri::internal
