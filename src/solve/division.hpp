#pragma once

#include "model/records/division_view.hpp"
#include "model/search_instance.hpp"

namespace meguri::internal {

/// The coarse tour and the shares that `khat` would give to `slaves` slaves, for a picture.
DivisionView divide_among_slaves(const SearchInstance& instance, int slaves);

}  // namespace meguri::internal
