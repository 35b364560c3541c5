#pragma once

#include <span>
#include <vector>

#include "geometry/neighbours.hpp"
#include "model/search_instance.hpp"
#include "model/types.hpp"

namespace meguri::internal {

/// An edge costs its length times `scale`, plus the penalties of its two cities. Every tour pays
/// each penalty twice, so tours rank by cost as they do by length.
struct Penalties {
  Length scale = 1;
  std::vector<Length> of_city;  // Empty if there are no penalties.
};

struct Candidate {
  Length cost = 0;
  City city = no_city;
};

/// An edge, and in what part of the late trees of an ascent it lay. That estimates its value in the
/// linear programme of the Held-Karp bound: good tours have nearly all edges with a support of 1.
struct SupportedEdge {
  Edge edge;
  float support = 0;
};

/// A search instance with what a local search needs: the penalised cost of any edge, and each
/// city's candidates.
class SearchGraph {
 public:
  /// The instance must outlive the graph.
  SearchGraph(const SearchInstance& instance, const NeighbourLists& neighbours,
              Penalties penalties = {});

  const SearchInstance& instance() const { return instance_; }
  City size() const { return instance_.size(); }
  bool is_fixed(City a, City b) const { return instance_.is_fixed(a, b); }

  Length scale() const { return penalties_.scale; }
  Length cost(City a, City b) const {
    return instance_.distance(a, b) * scale() + penalties_.of_city[a] + penalties_.of_city[b];
  }

  /// The city's candidates, cheapest first.
  std::span<const Candidate> candidates(City city) const {
    return {candidates_.data() + width_ * static_cast<std::size_t>(city), width_};
  }
  /// Each edge between a city and one of its candidates, once.
  std::vector<Edge> edges() const;
  /// Whether `city` is among the candidates of `of`. The relation is not symmetric.
  bool is_candidate(City of, City city) const {
    int matches = 0;
    for (const Candidate& other : candidates(of)) matches += other.city == city ? 1 : 0;
    return matches > 0;
  }
  /// Whether `edges` lists the edge to `candidate` under `city`, and not under its other end.
  bool owns_edge(City city, City candidate) const {
    return candidate > (is_candidate(candidate, city) ? city : no_city);
  }

 private:
  const SearchInstance& instance_;
  Penalties penalties_;
  std::size_t width_;
  std::vector<Candidate> candidates_;
};

}  // namespace meguri::internal
