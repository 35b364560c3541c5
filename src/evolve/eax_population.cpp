#include "evolve/eax_population.hpp"

#include <algorithm>
#include <utility>

namespace meguri::internal {

EaxPopulation::EaxPopulation(const SearchGraph& graph, double typical_edge)
    : graph_(graph),
      census_(graph.size()),
      assembly_(graph, census_, typical_edge * static_cast<double>(graph.scale())) {}

Solution EaxPopulation::best() const {
  const Individual& best = *std::ranges::min_element(members_, {}, &Individual::cost);
  return {best.tour(), best.cost() / graph_.scale()};
}

void EaxPopulation::add(Tour tour) {
  census_.add(tour);
  const Length cost = tour_length(graph_.instance(), tour) * graph_.scale();
  members_.emplace_back(std::move(tour), cost);
}

Tour EaxPopulation::remove_last() {
  Tour tour = members_.back().tour();
  members_.pop_back();
  census_.remove(tour);
  return tour;
}

int EaxPopulation::breed(double price, Random& random, const Deadline& deadline) {
  random.shuffle(members_);
  int replaced = 0;
  for (int index = 0; index < size() && !deadline.passed(); ++index) {
    replaced += assembly_.cross({&members_[index], &members_[(index + 1) % size()]}, price, random);
  }
  return replaced;
}

}  // namespace meguri::internal
