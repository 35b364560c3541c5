#include "salesmen/lco.hpp"

#include <algorithm>
#include <utility>

namespace meguri::internal {

bool lco_step(RouteArray& routes, const LcoOptions& options, Random& random,
              const Deadline& deadline) {
  const Position widest = std::min(static_cast<Position>(options.widest_radius * routes.size()),
                                   (routes.size() - 3) / 2);
  routes.rotate(random.below(routes.size()));
  if (routes.size() < 5) return routes.size() == 4 && routes.invert(1, 2);
  const Position radius = 1 + random.below(std::max(1, widest));
  const Position centre = radius + 1;
  const double choice = random.unit() * (options.exchange + options.inversion + options.smoothing);
  bool has_gained = false;
  bool is_late = false;
  int attempts = 0;
  const auto attempt = [&](auto move, Position first, Position last) {
    has_gained = (routes.*move)(first, last) || has_gained;
    is_late = is_late || (++attempts % 64 == 0 && deadline.poll_passed());
  };
  if (choice < options.exchange + options.inversion) {
    const auto move = choice < options.exchange ? &RouteArray::exchange : &RouteArray::invert;
    for (Position reach = 1; reach <= radius && !is_late; ++reach) {
      attempt(move, centre - reach, centre);
      attempt(move, centre, centre + reach);
    }
    return has_gained;
  }
  for (Position first = centre - radius; first < centre + radius; ++first) {
    for (Position last = first + 1; last <= centre + radius && !is_late; ++last) {
      attempt(&RouteArray::exchange, first, last);
      attempt(&RouteArray::invert, first, last);
    }
  }
  return has_gained;
}

RouteArray::RouteArray(const SearchInstance& instance, const Fleet& fleet, Tour tour)
    : instance_(instance),
      fleet_(fleet),
      stops_(std::move(tour)),
      arrivals_(stops_.size()),
      depots_before_(stops_.size() + 1) {
  update_sums();
}

Solution RouteArray::solution() const {
  return with_objective(instance_, fleet_,
                        without_depot_copies(stops_, fleet_.depot, instance_.size()));
}

void RouteArray::rotate(Position first) {
  std::rotate(stops_.begin(), stops_.begin() + first, stops_.end());
  update_sums();
}

bool RouteArray::exchange(Position first, Position last) {
  if (last == first + 1) return invert(first, last);
  if (!is_better({{0, first - 1},
                  {last, last},
                  {first + 1, last - 1},
                  {first, first},
                  {last + 1, size() - 1}}))
    return false;
  std::swap(stops_[first], stops_[last]);
  update_sums();
  return true;
}

bool RouteArray::invert(Position first, Position last) {
  if (!is_better({{0, first - 1}, {last, first}, {last + 1, size() - 1}})) return false;
  std::reverse(stops_.begin() + first, stops_.begin() + last + 1);
  update_sums();
  return true;
}

/// Returns whether the tour made of `stretches` has a lower objective, or an equal one and a
/// shorter length. Returns false if it would cut a fixed edge or leave a route empty.
bool RouteArray::is_better(std::initializer_list<Stretch> stretches) {
  Length added = 0;
  for (const Stretch* stretch = stretches.begin(); stretch + 1 != stretches.end(); ++stretch) {
    const Position cut = std::max(stretch->from, stretch->to);
    const Position next = stretch[1].from;
    if (instance_.is_fixed(stops_[cut], stops_[cut + 1]) ||
        (is_depot(stretch->to) && is_depot(next)))
      return false;
    added += instance_.distance(stops_[stretch->to], stops_[next]) -
             instance_.distance(stops_[cut], stops_[cut + 1]);
  }
  if (!fleet_.is_several()) return added < 0;
  cost_routes(stretches);
  const double rise = fleet_.objective_of(costs_) - objective_;
  const double noise = 1e-12 * std::abs(arrivals_.back());
  return rise < -noise || (rise <= noise && added < 0);
}

/// The cost of the stretch between two positions, including the visit costs at both ends.
double RouteArray::cost_between(Position a, Position b) const {
  const auto [first, last] = std::minmax(a, b);
  return arrivals_[last] - arrivals_[first] + fleet_.visit_cost(stops_[last]);
}

/// Sets `costs_` to the route costs of the tour made of `stretches`.
void RouteArray::cost_routes(std::initializer_list<Stretch> stretches) {
  costs_.assign(1, 0);
  Position previous = size() - 1;
  for (const auto& [from, to] : stretches) {
    costs_.back() += static_cast<double>(instance_.distance(stops_[previous], stops_[from]));
    const Position first = depots_before_[std::min(from, to)];
    const Position end = depots_before_[std::max(from, to) + 1];
    Position at = from;
    for (Position seen = 0; seen < end - first; ++seen) {
      const Position depot = depots_[from <= to ? first + seen : end - 1 - seen];
      costs_.back() += cost_between(std::exchange(at, depot), depot);
      costs_.push_back(0);
    }
    costs_.back() += cost_between(at, to);
    previous = to;
  }
  costs_[0] += costs_.back();  // The last route wraps round the end of the array.
  costs_.pop_back();
}

void RouteArray::update_sums() {
  if (!fleet_.is_several()) return;
  depots_.clear();
  for (Position at = 0; at < size(); ++at) {
    if (is_depot(at)) depots_.push_back(at);
    depots_before_[at + 1] = count(depots_);
    if (at == 0) continue;
    arrivals_[at] = arrivals_[at - 1] + fleet_.visit_cost(stops_[at - 1]) +
                    static_cast<double>(instance_.distance(stops_[at - 1], stops_[at]));
  }
  cost_routes({{0, size() - 1}});
  objective_ = fleet_.objective_of(costs_);
}

}  // namespace meguri::internal
