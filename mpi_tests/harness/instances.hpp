#pragma once

#include <gtest/gtest.h>

#include <set>
#include <string>
#include <utility>
#include <vector>

#include "model/search_instance.hpp"
#include "support/random.hpp"

namespace meguri::internal::test {

SearchInstance uniform_instance(City cities, Seed seed);

/// The expected length of the best tour of a `uniform_instance`, by Beardwood, Halton and
/// Hammersley's formula with a term for the border.
double estimated_uniform_optimum(City cities);

/// Twelve points close beside each centre.
std::vector<Point> tight_towns(const std::vector<Point>& centres, Random& random);

struct NamedInstance {
  std::string name;
  SearchInstance instance;
};

/// Shapes that trouble a solver: ties, duplicates, outliers, a sphere, a matrix, fixed edges.
std::vector<NamedInstance> awkward_instances(City cities, Seed seed);

/// Instances whose distances are so large that none tie, so a construction has one right result.
/// The first has points and rounded distances.
std::vector<SearchInstance> tieless_instances(Seed seed);

/// Edges as pairs with the lower city first.
using EdgeSet = std::set<std::pair<City, City>>;
EdgeSet edges_of(const Tour& tour);

/// Whether the tour has each city once and every fixed edge.
testing::AssertionResult is_tour_of(const SearchInstance& instance, const Tour& tour);

/// The optimum by Held and Karp's dynamic program, for up to about 15 cities without fixed edges.
Length optimal_length(const SearchInstance& instance);

}  // namespace meguri::internal::test
