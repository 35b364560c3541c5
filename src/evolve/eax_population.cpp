#include "evolve/eax_population.hpp"

#include <algorithm>
#include <utility>

namespace meguri {
namespace {

constexpr int pairs_between_clock_checks = 4;
constexpr double merging_slack = 0.5;  // In typical edges.
/// Merging subtours nearly always costs, so a child must start with more than its toll.
constexpr double margin_before_merging = 1.2;

/// False if an earlier child of the same pair has changed one of the edges.
bool fits(const Individual& parent, const EdgeExchange& child) {
  const auto is_held = [&](Edge edge) { return has_link(parent.links(edge.a), edge.b); };
  return std::ranges::all_of(child.removed, is_held) && std::ranges::none_of(child.added, is_held);
}

}  // namespace

EaxPopulation::EaxPopulation(const SearchGraph& graph, double typical_edge)
    : graph_(graph),
      typical_cost_(typical_edge * static_cast<double>(graph.scale())),
      census_(graph.size()),
      cycles_(graph.size()),
      merger_(graph, static_cast<Length>(merging_slack * typical_cost_)) {}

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
  price_ = price * typical_cost_;
  random.shuffle(members_);
  int replaced = 0;
  for (int index = 0; index < size(); ++index) {
    if (index % pairs_between_clock_checks == 0 && deadline.passed()) break;
    replaced += cross(members_[index], members_[(index + 1) % size()], random);
  }
  return replaced;
}

/// A cycle that would lengthen one parent shortens the other.
int EaxPopulation::cross(Individual& a, Individual& b, Random& random) {
  cycles_.find(a, b, cycles_per_pair, random);
  int replaced = 0;
  for (int index = 0; index < cycles_.size(); ++index) {
    take_over(cycles_[index]);
    const bool is_for_b = child_.gain < 0;
    if (is_for_b) {
      std::swap(child_.added, child_.removed);
      child_.gain = -child_.gain;
    }
    replaced += replace_if_worthwhile(is_for_b ? b : a) ? 1 : 0;
  }
  return replaced;
}

void EaxPopulation::take_over(std::span<const City> cycle) {
  child_.clear();
  City before = cycle.back();
  for (std::size_t at = 0; at < cycle.size(); at += 2) {
    child_.added.push_back({before, cycle[at]});
    child_.removed.push_back({cycle[at], cycle[at + 1]});
    child_.gain += graph_.cost(cycle[at], cycle[at + 1]) - graph_.cost(before, cycle[at]);
    before = cycle[at + 1];
  }
}

bool EaxPopulation::replace_if_worthwhile(Individual& parent) {
  const auto gains_more_than = [&](double margin) {
    return child_.gain > 0 && (price_ == 0 || static_cast<double>(child_.gain) >
                                                  margin * price_ * census_.entropy_loss(child_));
  };
  if (!gains_more_than(margin_before_merging) || !fits(parent, child_) ||
      !merger_.complete(parent, child_) || !gains_more_than(1)) {
    return false;
  }
  census_.apply(child_);
  parent.apply(child_);
  return true;
}

}  // namespace meguri
