#pragma once

#include <span>
#include <vector>

#include "core/neighbours.hpp"
#include "core/random.hpp"
#include "salesmen/linked_routes.hpp"

namespace meguri::internal {

/// Where a city might join a route: beside its neighbours, or on a long edge that passes it, whose
/// ends are no neighbours of it.
class RouteMap {
 public:
  /// The routes must outlive this.
  RouteMap(const Instance& instance, const LinkedRoutes& routes);

  /// Nearest first.
  std::span<const City> neighbours(City city) const {
    return {neighbours_.data() + width_ * static_cast<std::size_t>(city), width_};
  }

  /// Stops whose next edge passed the city closely, when it last looked.
  const Links& passing(City city) const { return passing_[city]; }

  void list_long_edges();
  void look_for_passing_edges(City city, Random& random);

 private:
  const LinkedRoutes& routes_;
  NeighbourLists neighbours_;
  std::size_t width_;
  std::vector<Links> passing_;
  std::vector<City> long_edges_;
};

}  // namespace meguri::internal
