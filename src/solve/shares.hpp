#pragma once

#include <vector>

#include "model/records/run_record.hpp"
#include "model/search_instance.hpp"
#include "parallel/master.hpp"

namespace meguri::internal {

// What the program shows and measures of the shares of k̂-means, outside a run.

/// Has every rank measure itself, for about 0.2 s. Returns each speed as a fraction of the fastest.
std::vector<double> measure_speeds(Master& master);

/// The coarse tour and the shares that `khat` would give to `slaves` slaves, for a picture.
DivisionView divide_among_slaves(const SearchInstance& instance, int slaves);

}  // namespace meguri::internal
