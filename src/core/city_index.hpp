#pragma once

#include <array>
#include <vector>

#include "core/instance.hpp"
#include "core/kd_tree.hpp"

namespace meguri::internal {

/// A set of an instance's cities that finds the member of least cost without looking at most of
/// them. Each member has a bonus: the most by which its cost can fall short of its distance.
/// Where distances do not follow from boxes, as in a matrix, every member is looked at.
class CityIndex {
 public:
  struct Found {
    City city = no_city;
    double cost = infinity;
  };

  /// Empty at first. The instance must outlive this.
  explicit CityIndex(const Instance& instance);
  CityIndex(const CityIndex&) = delete;
  CityIndex& operator=(const CityIndex&) = delete;

  bool contains(City city) const { return bonuses_[city] > -infinity; }
  /// Also changes a member's bonus.
  void insert(City city, double bonus = 0);
  void insert_all();
  void erase(City city) { insert(city, -infinity); }

  const Point& point(City city) const { return points()[city]; }

  /// `cost(member)` must be at least the member's distance from `from`, less its bonus.
  template <class Cost>
  Found cheapest(const Point& from, const Cost& cost) const {
    Found best;
    visit(KdTree::root, from, best.cost, [&](City city) {
      if (const double own = cost(city); own < best.cost) best = {city, own};
    });
    return best;
  }

  /// The nearest other member, where no bonus is negative.
  Found nearest(City city) const;

  /// Calls `take` with every member whose distance from `from`, less its bonus, is under `limit`,
  /// and with some others.
  template <class Take>
  void around(const Point& from, double limit, const Take& take) const {
    visit(KdTree::root, from, limit, take);
  }

 private:
  using NodeIndex = KdTree::NodeIndex;

  const std::vector<Point>& points() const {
    return instance_.has_points() ? instance_.points() : nowhere_;
  }

  double least_cost(NodeIndex node, const Point& from) const;

  /// `limit` may fall meanwhile.
  template <class Take>
  void visit(NodeIndex node, const Point& from, const double& limit, const Take& take) const {
    if (tree_.is_leaf(node)) {
      for (const KdTree::Entry& entry : tree_.entries(node)) {
        if (contains(entry.city)) take(entry.city);
      }
      return;
    }
    const std::array least{least_cost(2 * node, from), least_cost(2 * node + 1, from)};
    const int first = least[0] <= least[1] ? 0 : 1;
    if (least[first] < limit) visit(2 * node + first, from, limit, take);
    if (least[1 - first] < limit) visit(2 * node + 1 - first, from, limit, take);
  }

  const Instance& instance_;
  std::vector<Point> nowhere_;  // The cities of a matrix.
  KdTree tree_;
  std::vector<double> bonuses_;
  std::vector<double> highest_bonus_;  // Under each node.
};

}  // namespace meguri::internal
