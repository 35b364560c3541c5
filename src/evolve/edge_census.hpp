#pragma once

#include <boost/container/small_vector.hpp>
#include <cstdint>
#include <vector>

#include "core/types.hpp"
#include "evolve/individual.hpp"

namespace meguri::internal {

/// How many tours of a population hold each edge. The entropy of these counts is its diversity.
class EdgeCensus {
 public:
  explicit EdgeCensus(City cities) : counts_(cities) {}

  void add(const Tour& tour);
  void remove(const Tour& tour);
  void apply(const EdgeExchange& exchange);

  /// The entropy, times the number of tours, that applying `exchange` to one of them would lose.
  double entropy_loss(const EdgeExchange& exchange) const;

 private:
  struct Count {
    City other;
    std::int32_t tours;
  };

  std::int32_t holders(Edge edge) const;
  void change(Edge edge, std::int32_t by);
  void change(const Tour& tour, std::int32_t by);

  std::vector<boost::container::small_vector<Count, 5>> counts_;  // At the edge's smaller city.
  std::vector<double> step_{0};                                   // (k + 1) log (k + 1) - k log k.
  std::int32_t tours_ = 0;
};

}  // namespace meguri::internal
