#include "salesmen/successor_chain.hpp"

#include <algorithm>
#include <span>
#include <utility>
#include <vector>

namespace meguri::internal {
namespace {

constexpr int steps_from_a_stop = 40;
// How many successors each link tries, by its place in the chain.
constexpr std::array breadths{4, 4, 2, 1, 1};

}  // namespace

void SuccessorChain::pass(const SmoothObjective& smooth, double temperature, double slack,
                          Random& random) {
  sums_.begin_pass();
  const City first = random.below(routes_.stops());
  for (City step = 0; step < routes_.stops() && !sums_.is_pass_spent(); ++step) {
    const City stop = (first + step) % routes_.stops();
    const double tolerance = draw_tolerance(temperature, random);
    Search search{smooth, random, tolerance, tolerance + slack, steps_from_a_stop};
    chain_[0].stop = stop;
    extend(1, Charge{} - routes_.charge_after(stop), search);
  }
}

/// Gives the last of the chain's `links` stops a successor. `added` is the change so far: all their
/// old edges are gone, and all but the last have new ones. Returns whether a move was made.
bool SuccessorChain::extend(int links, Charge added, Search& search) {
  Link& last = chain_[links - 1];
  const std::span<const City> heads = map_.successors(last.stop);
  int left = breadths[links - 1];
  for (Position at = 0; at < count(heads) && left > 0; ++at) {
    // Passing over some lets other passes reach the later successors.
    if (links <= 2 && search.random.below(4) == 0) continue;
    City head = heads[at];
    const Charge joined = added + routes_.charge(last.stop, head);
    if (joined.cost > search.most_added) break;
    if (routes_.is_home(head)) head = routes_.home(search.random.below(routes_.routes()));
    const City stop = routes_.previous(head);
    if (std::ranges::count(std::span(chain_).first(links), stop, &Link::stop) > 0) continue;
    if (--search.steps_left < 0) break;
    --left;
    last.length = joined.cost - added.cost;
    chain_[links].stop = stop;
    const Charge opened = joined - routes_.charge_after(stop);
    if (try_closing(links + 1, opened, search) ||
        (links + 1 < most_links && extend(links + 1, opened, search)))
      return true;
  }
  return false;
}

/// Returns the link whose stop comes first in the route after `place`, or `no_link`.
int SuccessorChain::first_link_after(RouteId route, Position place, int links) const {
  int first = no_link;
  for (int link = 0; link < links; ++link) {
    const City stop = chain_[link].stop;
    if (routes_.route_of(stop) == route && sums_.place(stop) > place &&
        (first == no_link || sums_.place(stop) < sums_.place(chain_[first].stop)))
      first = link;
  }
  return first;
}

/// Follows a new route from the first link on it. Calls `visit(link, before, last)` for each new
/// edge and the stretch that it leads to. That stretch came after the stop `before`, and ends with
/// the stop `last`, or at the depot if that is `no_city`.
template <class Visit>
void SuccessorChain::follow_route(int link, int links, Visit visit) const {
  while (link != no_link) {
    const City before = chain_[link + 1 < links ? link + 1 : 0].stop;
    const int next = first_link_after(routes_.route_of(before), sums_.place(before), links);
    visit(chain_[link], before, next == no_link ? no_city : chain_[next].stop);
    link = next;
  }
}

[[gnu::flatten]] bool SuccessorChain::try_closing(int links, Charge added, const Search& search) {
  Link& closer = chain_[links - 1];
  const City head = routes_.next(chain_[0].stop);
  if (routes_.is_home(closer.stop) && routes_.is_home(head)) return false;
  closer.length = routes_.distance(closer.stop, head);
  added = added + routes_.charge_of(closer.length);
  if (!is_accepted(added.forbidden, [&] { return added.cost <= search.most_added; })) return false;
  std::array<std::pair<RouteId, double>, most_links> costs{};
  int changed = 0;
  int reached = 0;
  for (int link = 0; link < links; ++link) {
    const RouteId route = routes_.route_of(chain_[link].stop);
    if (first_link_after(route, -1, links) != link) continue;
    double cost = sums_.cost_up_to(chain_[link].stop);
    follow_route(link, links, [&](const Link& from, City before, City last) {
      cost += sums_.cost_onward(from.length, before, last);
      ++reached;
    });
    costs[changed++] = {route, cost};
  }
  if (reached < links) return false;  // The others lie on a cycle that misses the depot.
  double rise = 0;
  for (const auto& [route, cost] : std::span(costs).first(changed))
    rise += search.smooth.rise(routes_.cost(route), cost);
  if (!is_accepted(added.forbidden, [&] { return rise <= search.tolerance; })) return false;
  apply(links);
  return true;
}

void SuccessorChain::apply(int links) {
  std::vector<std::pair<RouteId, Route>> changed;
  for (int link = 0; link < links; ++link) {
    const RouteId route = routes_.route_of(chain_[link].stop);
    if (first_link_after(route, -1, links) != link) continue;
    Route& cities = changed.emplace_back(route, Route()).second;
    const auto append = [&](City before, City last) {
      while (before != last && !routes_.is_home(routes_.next(before)))
        cities.push_back(before = routes_.next(before));
    };
    append(routes_.home(route), chain_[link].stop);
    follow_route(link, links, [&](const Link&, City before, City last) { append(before, last); });
  }
  for (const auto& [route, cities] : changed) sums_.rebuild(route, cities);
}

}  // namespace meguri::internal
