#pragma once

#include <span>
#include <vector>

#include "core/instance.hpp"
#include "core/neighbours.hpp"
#include "core/types.hpp"

namespace meguri::internal {

/// An edge costs its length times `scale`, plus the penalties of its two cities. Every tour pays
/// each penalty twice, so tours rank by cost as they do by length.
struct Penalties {
  Length scale = 1;
  std::vector<Length> of_city;  // Empty for none.
};

struct Candidate {
  Length cost = 0;
  City city = no_city;
};

/// An instance as a search sees it: the cost of any edge, and the few edges worth adding.
class SearchGraph {
 public:
  /// The instance must outlive the graph.
  SearchGraph(const Instance& instance, const NeighbourLists& neighbours, Penalties penalties = {});

  const Instance& instance() const { return instance_; }
  City size() const { return instance_.size(); }
  bool is_fixed(City a, City b) const { return instance_.is_fixed(a, b); }

  Length scale() const { return penalties_.scale; }
  Length cost(City a, City b) const {
    return instance_.distance(a, b) * scale() + penalties_.of_city[a] + penalties_.of_city[b];
  }

  /// Cheapest first.
  std::span<const Candidate> candidates(City city) const {
    return {candidates_.data() + width_ * static_cast<std::size_t>(city), width_};
  }
  /// Each edge between a city and one of its candidates, once.
  std::vector<Edge> edges() const;
  bool is_candidate(City of, City city) const;

 private:
  const Instance& instance_;
  Penalties penalties_;
  std::size_t width_;
  std::vector<Candidate> candidates_;
};

}  // namespace meguri::internal
