#include "model/costs/path_estimates.hpp"

#include <algorithm>
#include <cmath>
#include <memory>
#include <utility>

#include "model/costs/near_paths.hpp"
#include "model/tour.hpp"
#include "support/random.hpp"

namespace meguri::internal {
namespace {

using Landmark = PathTable::Landmark;
using Reach = NearPaths::Reach;

constexpr City fewest_nearest = 6;
constexpr City most_nearest = 32;
constexpr City most_listed_paths = 2'000'000;
constexpr City most_addresses_to_list_all = 500;
constexpr City nearest_to_passage = 8;
constexpr City addresses_per_passage = 16;
constexpr City fewest_passages = 400;
constexpr City addresses_per_landmark = 6;
constexpr Landmark fewest_landmarks = 256;
constexpr Landmark most_landmarks = 1024;
constexpr double most_tours_of_legs = 4;

// Parts of the steps.
constexpr double for_leaving = 0.6;
constexpr double for_entering = 0.2;
constexpr double for_passages = 0.1;
constexpr double for_landmarks = 0.1;

/// The paths between a few addresses, through which all others are estimated.
struct Landmarks {
  Districts entered;  // Those from which paths lead out to a node.
  Districts left;     // Those in to which paths lead from it.
  CostMatrix between;
};

class Estimator {
 public:
  Estimator(const ShortestPaths& paths, double steps, const Deadline& deadline)
      : paths_(paths),
        graph_(paths.graph()),
        addresses_(count(paths.nodes())),
        steps_(steps),
        deadline_(deadline),
        near_(graph_, paths.nodes(), deadline) {}

  RealInstance estimate(const WantedPaths& wanted) && {
    list_nearest();
    const std::vector<Passage> far = list_passages();
    for (const City hub : wanted.hubs) {
      for (const Way way : ways())
        near_.add_nearest(paths_.address_of(hub), way, {addresses_}, listed_);
    }
    // Only a tour that is far longer than any first one takes so many steps.
    const double last_step =
        wanted.legs.empty() ? 0
                            : paths_.steps_taken() + most_tours_of_legs * paths_.steps_for_tour();
    for (const auto& [from, to] : wanted.legs) {
      if (is_late() && paths_.steps_taken() > last_step) break;
      const double cost = paths_.cost(from, to) * graph_.factor();
      listed_.push_back({paths_.address_of(from), paths_.address_of(to),
                         graph_.factor() == 1 ? cost : std::round(cost)});
    }
    return as_instance(join(choose_landmarks(far)));
  }

 private:
  std::vector<Way> ways() const {
    return graph_.is_directed() ? std::vector{Way::out, Way::in} : std::vector{Way::out};
  }

  /// Only reads the clock now and then, and then stays true.
  bool is_late() {
    constexpr int calls_between_polls = 16;
    return is_late_ = (calls_++ % calls_between_polls == 0 && deadline_.poll_passed()) || is_late_;
  }

  void list_nearest() {
    const double for_one = graph_.steps() / addresses_;
    const Reach least{fewest_nearest, 1.3 * fewest_nearest * for_one};
    const double for_each = steps_ / addresses_;
    const City nearest = addresses_ <= most_addresses_to_list_all
                             ? addresses_
                             : std::clamp(most_listed_paths / addresses_, 8, most_nearest);
    const Reach leaving{nearest, std::max(least.steps, for_leaving * for_each)};
    for (Address from = 0; from < addresses_; ++from)
      horizons_.push_back(near_.add_nearest(from, Way::out, is_late() ? least : leaving, listed_));
    for (Address to = 0; graph_.is_directed() && to < addresses_ && !is_late(); ++to)
      near_.add_nearest(to, Way::in, {nearest / 2, for_entering * for_each}, listed_);
  }

  /// A tour may take a long road several times, and then between other addresses. Returns the
  /// longest passages, longest first.
  std::vector<Passage> list_passages() {
    std::vector<Passage> far = near_.passages();
    std::erase_if(far, [&](const Passage& passage) {
      const auto [from, to, cost] = passage.path;
      return cost < horizons_[from] || (!graph_.is_directed() && cost < horizons_[to]);
    });
    std::ranges::stable_sort(far, {}, [](const Passage& passage) { return passage.path.cost; });
    std::vector<City> listed_from(addresses_);
    for (const Passage& passage : far) {
      if (listed_from[passage.path.from]++ < most_nearest) listed_.push_back(passage.path);
    }
    std::ranges::reverse(far);
    far.resize(std::min(count(far), fewest_passages + addresses_ / addresses_per_passage));
    for (const Passage& passage : far) {
      if (is_late()) break;
      near_.add_paths_over(passage, {nearest_to_passage, for_passages * steps_ / 2 / count(far)},
                           listed_);
    }
    return far;
  }

  /// Up to half lie at the ends of the longest passages, and the others at random addresses.
  std::vector<Node> choose_landmarks(const std::vector<Passage>& far) {
    const Landmark wanted =
        std::min(addresses_, std::clamp(addresses_ / addresses_per_landmark, fewest_landmarks,
                                        is_late() ? fewest_landmarks : most_landmarks));
    std::vector<Node> nodes;
    std::vector<bool> is_chosen(addresses_);
    const auto choose = [&](Address address, Landmark most) {
      if (count(nodes) >= most || is_chosen[address]) return;
      is_chosen[address] = true;
      nodes.push_back(paths_.nodes()[address]);
    };
    for (const Passage& passage : far) {
      for (const Address end : {passage.path.from, passage.path.to}) choose(end, wanted / 2);
    }
    Tour all = identity_tour(addresses_);
    Random(1).shuffle(all);
    for (const Address address : all) choose(address, wanted);
    return nodes;
  }

  /// The paths between far landmarks are put together from those between near ones.
  Landmarks join(const std::vector<Node>& nodes) {
    constexpr City nearest = 12;
    const Landmark size = count(nodes);
    NearPaths near(graph_, nodes, deadline_);
    CostGraph links{size, {}, graph_.is_directed() ? Direction::directed : Direction::symmetric};
    for (const Passage& passage : near.passages()) links.edges.push_back(passage.path);
    // With one-way roads, the passages alone may leave landmarks cut off.
    for (const Way way : graph_.is_directed() ? ways() : std::vector<Way>())
      near.add_nearest(0, way, {size}, links.edges);
    for (Landmark from = 0; from < size && !is_late(); ++from)
      near.add_nearest(from, Way::out, {nearest, for_landmarks * steps_ / size}, links.edges);

    const RoadGraph graph(links);
    RoadSearch search(graph, Way::out);
    CostMatrix between = CostMatrix::filled(size, 0);
    for (Landmark from = 0; from < size; ++from) {
      is_late();
      search.start(from);
      for (Node to = search.settle(); to != no_city; to = search.settle()) {
        between.at(from, to) = search.cost(to) / graph.factor();
        if (!graph_.is_directed()) between.at(to, from) = between.at(from, to);
      }
    }
    return {near.districts(Way::out), near.districts(Way::in), std::move(between)};
  }

  /// New numbers for the addresses, by which near ones are mostly close in number too.
  std::vector<Address> renumbering(const Landmarks& landmarks) const {
    Tour order = identity_tour(landmarks.between.size);
    for (auto next = order.begin() + 1; next != order.end(); ++next) {
      std::iter_swap(next, std::ranges::min_element(next, order.end(), {}, [&](Landmark other) {
                       return landmarks.between.at(next[-1], other);
                     }));
    }
    const std::vector<Position> rank_of = positions_in(order);
    std::vector<Address> addresses;
    for (const Node node : landmarks.entered.depth_first) {
      if (paths_.address_at(node) != no_city) addresses.push_back(paths_.address_at(node));
    }
    std::ranges::stable_sort(addresses, {}, [&](Address address) {
      return rank_of[landmarks.entered.site_of[paths_.nodes()[address]]];
    });
    return positions_in(addresses);
  }

  /// The graph's own costs serve as lengths if they are whole and fit.
  double factor_for(double longest) const {
    const auto room = std::min(
        0x1p44, static_cast<double>(SearchInstance::longest_allowed_edge(paths_.cities())));
    const auto is_whole = [](const CostEdge& path) { return path.cost == std::floor(path.cost); };
    if (longest <= room && longest >= 1 && std::ranges::all_of(listed_, is_whole)) return 1;
    return longest > 0 ? (room - 2) / longest : 1;
  }

  RealInstance as_instance(const Landmarks& landmarks) {
    double longest = std::ranges::max(landmarks.between.values);
    for (const Districts* side : {&landmarks.entered, &landmarks.left}) {
      const auto cost_at = [&](Node node) { return side->costs[node]; };
      longest += cost_at(std::ranges::max(paths_.nodes(), {}, cost_at));
    }
    const double factor = factor_for(longest);
    const auto length_of = [&](double cost) {
      return nearest_integer(std::min(cost, longest) * factor);
    };
    const std::vector<Address> number_of = renumbering(landmarks);
    const auto table = std::make_shared<PathTable>();
    table->longest = length_of(longest) + 2;
    table->landmarks = landmarks.between.size;
    for (const double cost : landmarks.between.values)
      table->between_landmarks.push_back(length_of(cost));
    table->access.resize(addresses_);
    table->horizons.resize(addresses_);
    for (Address address = 0; const Node node : paths_.nodes()) {
      table->horizons[number_of[address]] = length_of(horizons_[address]);
      table->access[number_of[address++]] = {
          landmarks.left.site_of[node], landmarks.entered.site_of[node],
          length_of(landmarks.left.costs[node]), length_of(landmarks.entered.costs[node])};
    }
    std::vector<Arc> arcs;
    arcs.reserve(listed_.size() * (graph_.is_directed() ? 1 : 2));
    for (const CostEdge& path : std::exchange(listed_, {})) {
      const Edge ends{number_of[path.from], number_of[path.to]};
      const Length length = std::min(length_of(path.cost), table->estimate(ends.a, ends.b));
      arcs.push_back({ends.a, ends.b, length});
      if (!graph_.is_directed()) arcs.push_back({ends.b, ends.a, length});
    }
    deadline_.poll();
    table->listed = ArcLists(addresses_, std::exchange(arcs, {}));
    std::vector<Doors> doors;
    for (City city = 0; city < paths_.cities(); ++city) {
      const Address address = number_of[paths_.address_of(city)];
      doors.push_back({address, address});
    }
    deadline_.poll();
    return {{table, std::move(doors),
             graph_.is_directed() ? Direction::directed : Direction::symmetric},
            {.is_real = factor * graph_.factor() != 1, .factor = factor * graph_.factor()}};
  }

  const ShortestPaths& paths_;
  const RoadGraph& graph_;
  Address addresses_;
  double steps_;
  const Deadline& deadline_;
  NearPaths near_;
  std::vector<CostEdge> listed_;
  std::vector<double> horizons_;
  bool is_late_ = false;
  std::int64_t calls_ = 0;
};

}  // namespace

RealInstance estimated_instance(const ShortestPaths& paths, const WantedPaths& wanted, double steps,
                                const Deadline& deadline) {
  return Estimator(paths, steps, deadline).estimate(wanted);
}

}  // namespace meguri::internal
