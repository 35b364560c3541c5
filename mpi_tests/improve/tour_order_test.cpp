#include "improve/tour_order.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <vector>

#include "model/tour.hpp"
#include "support/random.hpp"

namespace meguri::internal::test {
namespace {

/// Cuts the ports, listed in tour order, into a few stretches, and shuffles and turns those.
/// Returns the new edges.
std::vector<Joint> shuffle_stretches(std::vector<Port>& ports, Random& random) {
  const City cities = count(ports) / 2;
  std::ranges::rotate(ports, ports.begin() + first_port(random.below(cities)));
  std::vector<std::vector<Port>> stretches;
  for (City done = 0; done < cities;) {
    const City size =
        count(stretches) == 6 ? cities - done : 1 + random.below(random.coin() ? 1 : cities - done);
    stretches.emplace_back(ports.begin() + first_port(done),
                           ports.begin() + first_port(done + size));
    if (random.coin()) std::ranges::reverse(stretches.back());
    done += size;
  }
  random.shuffle(stretches);
  ports.clear();
  std::vector<Joint> joints;
  for (Port before = stretches.back().back(); const std::vector<Port>& stretch : stretches) {
    joints.push_back({before, stretch.front()});
    before = stretch.back();
    ports.insert(ports.end(), stretch.begin(), stretch.end());
  }
  return joints;
}

TEST(TourOrder, FollowsAPlainArrayThroughRandomExchanges) {
  for (const City cities : {1, 2, 5, 256, 257, 1500}) {
    Random random(cities);
    Tour start = identity_tour(cities);
    random.shuffle(start);
    TourOrder order(start);
    std::vector<Port> ports;
    for (const City city : start)
      ports.insert(ports.end(), {first_port(city), first_port(city) + 1});
    for (int exchange = 0; exchange < 200; ++exchange) {
      order.rejoin(shuffle_stretches(ports, random));
      if ((order.rank(ports[0]) & 1) != 0) std::ranges::reverse(ports);
      std::ranges::rotate(ports, ports.end() - order.rank(ports[0]));
      Tour expected(cities);
      for (Position rank = 0; rank < count(ports); ++rank) {
        ASSERT_EQ(order.rank(ports[rank]), rank);
        expected[rank / 2] = city_of(ports[rank]);
      }
      ASSERT_EQ(order.tour(), expected);
      Tour backwards(cities);
      order.list_from(order.exit(expected.back()), cities, backwards.data());
      std::ranges::reverse(backwards);
      ASSERT_EQ(backwards, expected);
    }
  }
}

}  // namespace
}  // namespace meguri::internal::test
