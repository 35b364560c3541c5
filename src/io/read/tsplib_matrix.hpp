#pragma once

#include <variant>

#include "io/read/tsplib_header.hpp"
#include "io/text/word_reader.hpp"
#include "model/costs/costs.hpp"

namespace meguri::internal {

/// The whole weights of a TSP are an instance at once, and keep all their 64 bits.
using TsplibWeights = std::variant<SearchInstance, CostMatrix>;

/// Parses the numbers of an EDGE_WEIGHT_SECTION. The header must have a dimension. Throws
/// InputError, also for an asymmetric matrix unless the type is ATSP.
TsplibWeights read_tsplib_matrix(WordReader& file, const TsplibHeader& header);

}  // namespace meguri::internal
