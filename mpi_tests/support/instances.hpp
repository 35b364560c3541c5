#pragma once

#include <gtest/gtest.h>

#include <string>
#include <vector>

#include "core/instance.hpp"

namespace meguri::internal::test {

Instance uniform_instance(City cities, Seed seed);

struct NamedInstance {
  std::string name;
  Instance instance;
};

/// Shapes that trouble a solver: ties, duplicates, outliers, a sphere, a matrix, fixed edges.
std::vector<NamedInstance> awkward_instances(City cities, Seed seed);

/// Whether the tour has each city once and every fixed edge.
testing::AssertionResult is_tour_of(const Instance& instance, const Tour& tour);

/// The optimum by Held and Karp's dynamic program, for up to about 15 cities without fixed edges.
Length optimal_length(const Instance& instance);

}  // namespace meguri::internal::test
