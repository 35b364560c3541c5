#pragma once

#include <vector>

#include "core/candidates.hpp"
#include "core/instance.hpp"

namespace meguri {

struct AlphaResult { std::vector<Length> pi; std::vector<Edge> edges; std::vector<float> alpha, freq, scale; };
AlphaResult ascend(const Instance& instance, const Candidates& pool, const Tour& tour, int iterations);
Candidates alpha_candidates(const Instance& instance, const AlphaResult& r, int width);

}  // namespace meguri
