#include "directed/repair.hpp"

#include <algorithm>
#include <bit>
#include <cstdint>
#include <deque>
#include <utility>
#include <vector>

#include "directed/alternating_tree.hpp"
#include "geometry/hops.hpp"

namespace meguri::internal {
namespace {

constexpr City smallest_tree = 64;
constexpr City cities_tried_for_move = 64;
constexpr double failures_until_half_lost = 20;
constexpr double most_lost = 0.15;         // The share of random moves after very many failures.
constexpr double work_between_guides = 2;  // For each arc.
constexpr double cities_rewritten_for_one_look = 16;  // For the count of work.

class Repair {
 public:
  Repair(const SearchInstance& instance, const Tour& tour, Random& random)
      : instance_(instance),
        may_reverse_(!instance.is_directed()),
        random_(random),
        tour_(tour),
        tree_(tour_) {
    for (const City city : tour) note({city, tour_.next(city)});
  }

  const Tour& tour() const { return tour_.order(); }

  /// Returns whether a forbidden edge is gone.
  bool run(double effort, const Deadline& deadline) {
    bool has_gained = false;
    for (double limit = effort * tour_.size();
         !gaps_.empty() && work_ < limit && !deadline.poll_passed();) {
      update_guide();
      const auto [edge, failures] = gaps_.front();
      gaps_.pop_front();
      const City from = tail_of(edge);
      if (from == no_city) continue;
      failures_ = failures + 1;
      // A tree of twice the size is tried a quarter as often.
      const auto most = std::min<std::int64_t>(
          tour_.size(), std::int64_t{smallest_tree} << std::countr_zero(failures_) / 2);
      if (close(from, static_cast<City>(most)) || move(from)) {
        has_gained = true;
        limit = work_ + effort * tour_.size();
      }
    }
    return has_gained;
  }

 private:
  /// A forbidden edge of the tour.
  struct Gap {
    Edge edge;  // It may have left the tour since.
    std::uint32_t failures = 0;
  };

  /// The city at which the tour enters the edge, or `no_city` if it lacks the edge.
  City tail_of(Edge edge) const {
    return tour_.next(edge.a) == edge.b                   ? edge.a
           : may_reverse_ && tour_.next(edge.b) == edge.a ? edge.b
                                                          : no_city;
  }

  bool is_gap(Edge edge) const {
    return instance_.is_forbidden(edge.a, edge.b) && !instance_.is_fixed(edge.a, edge.b);
  }

  /// Queues the edge if it is forbidden, and returns whether it is.
  bool note(Edge edge) {
    if (is_gap(edge)) gaps_.push_back({edge, failures_});
    return is_gap(edge);
  }

  void list_neighbours(City from) {
    neighbours_.clear();
    instance_.for_each_edge(from, [&](City to, Length /*length*/) { neighbours_.push_back(to); });
    work_ += instance_.is_sparse() ? 1 + count(neighbours_) : instance_.size();
    random_.shuffle(neighbours_);
  }

  /// Applies the exchange that the tree closed last.
  void apply() {
    rewiring_.find(tour_, tree_.arcs());
    rewiring_.apply(tour_);
    work_ += tour_.size() / cities_rewritten_for_one_look;
    note({tree_.arcs()[0].from, tree_.arcs()[0].to});
  }

  bool close(City root, City most_cities) {
    const City target = tour_.next(root);
    tree_.start(root);
    reached_.assign({root});
    for (Position at = 0; at < count(reached_) && count(reached_) < most_cities; ++at) {
      list_neighbours(reached_[at]);
      for (const City to : neighbours_) {
        const City child = tour_.previous(to);
        if (tree_.contains(child) || instance_.is_fixed(child, to)) continue;
        tree_.add(child, reached_[at]);
        const bool gains =
            child != target && (!instance_.is_forbidden(child, target) || is_gap({child, to}));
        if (gains && tree_.closes_at(child)) {
          apply();
          return true;
        }
        reached_.push_back(child);
      }
    }
    return false;
  }

  /// In a large graph that lies in a plane, random moves would take too long to bring two gaps
  /// together. So this keeps, for each city, the hops to the nearest city that a gap leads to.
  void update_guide() {
    const ArcLists& arcs = instance_.arcs();
    if (!instance_.is_sparse() || work_ < next_guide_) return;
    next_guide_ = work_ + work_between_guides * static_cast<double>(arcs.size());
    if (!may_reverse_ && reversed_.cities() == 0) reversed_ = reversed_arcs(arcs);
    std::vector<City> heads;
    for (const Gap& gap : gaps_) {
      if (const City from = tail_of(gap.edge); from != no_city) heads.push_back(tour_.next(from));
    }
    guide_ = hops_from(may_reverse_ ? arcs : reversed_, std::move(heads));
  }

  /// Moves the forbidden edge after `close` has failed. Returns whether it happened to vanish.
  bool move(City root) {
    const bool is_lost =
        random_.unit() * (failures_ + failures_until_half_lost) < failures_ * most_lost;
    if (is_lost && may_reverse_) return rotate(root);
    // Short exchanges do the least harm to the tour, and they were reached first.
    reached_.resize(std::min(count(reached_), cities_tried_for_move));
    reached_.erase(reached_.begin());
    if (is_lost || guide_.empty()) {
      random_.shuffle(reached_);
    } else {
      std::ranges::stable_sort(reached_, {}, [&](City city) { return guide_[city]; });
    }
    for (const City last : reached_) {
      if (!tree_.closes_at(last)) continue;
      apply();
      return false;
    }
    if (may_reverse_) return rotate(root);
    note({root, tour_.next(root)});
    return false;
  }

  /// A 2-opt move that joins one end of the forbidden edge to a neighbour.
  bool rotate(City root) {
    const bool is_forward = random_.coin();
    list_neighbours(is_forward ? root : tour_.next(root));
    for (const City neighbour : neighbours_) {
      const City cut = is_forward ? neighbour : tour_.previous(neighbour);
      const Edge rest = is_forward ? Edge{tour_.next(root), tour_.next(cut)} : Edge{root, cut};
      if (rest.a == rest.b || instance_.is_fixed(cut, tour_.next(cut))) continue;
      const bool was_gap = is_gap({cut, tour_.next(cut)});
      const City length = tour_.wrap(tour_.position(cut) - tour_.position(root));
      const bool is_short = 2 * length <= tour_.size();
      tour_.reverse(tour_.position(tour_.next(is_short ? root : cut)),
                    is_short ? length : tour_.size() - length);
      work_ += std::min(length, tour_.size() - length) / cities_rewritten_for_one_look;
      return !note(rest) || was_gap;
    }
    note({root, tour_.next(root)});
    return false;
  }

  const SearchInstance& instance_;
  bool may_reverse_;  // Whether a stretch of the tour may be travelled the other way.
  Random& random_;
  ArrayTour tour_;
  AlternatingTree tree_;
  Rewiring rewiring_;
  std::uint32_t failures_ = 0;  // Of the gap in hand.
  std::deque<Gap> gaps_;
  std::vector<City> reached_;
  std::vector<City> neighbours_;
  ArcLists reversed_;
  Hops guide_;
  double work_ = 0;  // In edges looked at.
  double next_guide_ = 0;
};

}  // namespace

bool repair_tour(const SearchInstance& instance, Tour& tour, double effort, Random& random,
                 const Deadline& deadline) {
  if (!instance.has_forbidden_edges() || instance.size() < 4) return false;
  Repair repair(instance, tour, random);
  if (!repair.run(effort, deadline)) return false;
  tour = repair.tour();
  return true;
}

Tour with_forced_arcs(const SearchInstance& instance, const Tour& tour) {
  std::vector<int> ways_in(instance.size());
  std::vector<City> source(instance.size(), no_city);
  std::vector<City> next(instance.size(), no_city);
  for (const City from : tour) {
    int ways_out = 0;
    instance.for_each_edge(from, [&](City to, Length /*length*/) {
      next[from] = ways_out++ == 0 ? to : no_city;
      source[to] = ways_in[to]++ == 0 ? from : no_city;
    });
  }
  for (const City to : tour) {
    if (source[to] != no_city) next[source[to]] = to;
  }
  std::vector<bool> follows(instance.size());
  for (const City to : next) {
    if (to != no_city) follows[to] = true;
  }
  Tour chains;
  std::vector<bool> is_placed(instance.size());
  for (const bool are_cycles : {false, true}) {
    for (const City first : tour) {
      if (follows[first] != are_cycles) continue;
      for (City city = first; city != no_city && !is_placed[city]; city = next[city]) {
        is_placed[city] = true;
        chains.push_back(city);
      }
    }
  }
  return chains;
}

}  // namespace meguri::internal
