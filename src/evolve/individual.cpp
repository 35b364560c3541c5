#include "evolve/individual.hpp"

#include <utility>

namespace meguri::internal {
namespace {

std::vector<EdgeId> edges_by_port(EdgeCatalogue& catalogue, const Tour& tour) {
  std::vector<EdgeId> edges(2 * tour.size());
  for (City before = tour.back(); const City city : tour) {
    edges[opposite(first_port(before))] = edges[first_port(city)] = catalogue.id_of({before, city});
    before = city;
  }
  return edges;
}

}  // namespace

Individual::Individual(EdgeCatalogue& catalogue, Tour tour, Length cost)
    : edges_(edges_by_port(catalogue, tour)),
      order_(std::move(tour)),
      merge_floors_(order_.size()),
      cost_(cost) {}

void Individual::apply(const Child& child) {
  for (int index = 0; index < count(child.joints); ++index)
    edges_[child.joints[index].a] = edges_[child.joints[index].b] = child.added[index];
  order_.rejoin(child.joints);
  cost_ -= child.gain;
}

}  // namespace meguri::internal
