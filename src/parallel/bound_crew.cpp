#include "parallel/bound_crew.hpp"

#include <algorithm>
#include <cstdint>
#include <vector>

#include "parallel/collectives.hpp"

namespace meguri::internal {
namespace {

/// Gives every rank each rank's bytes. They go in portions, since MPI's counts are `int`.
std::vector<Bytes> gather(Team& team, const Bytes& own, const Deadline& deadline) {
  const std::vector<std::int64_t> sizes =
      exchange_values<std::int64_t>(team, std::ssize(own), deadline);
  const std::int64_t portion = (std::int64_t{1} << 30) / count(sizes);
  const std::int64_t longest = std::ranges::max(sizes);
  if (longest <= portion) return team.all_gather(own, {sizes.begin(), sizes.end()});
  std::vector<Bytes> all(sizes.size());
  for (std::int64_t sent = 0; sent < longest; sent += portion) {
    const auto left_of = [&](std::int64_t size) {
      return static_cast<int>(std::clamp<std::int64_t>(size - sent, 0, portion));
    };
    std::vector<int> portions(sizes.size());
    std::ranges::transform(sizes, portions.begin(), left_of);
    const auto first = own.begin() + std::min(sent, std::ssize(own));
    const std::vector<Bytes> got =
        team.all_gather({first, first + left_of(std::ssize(own))}, portions);
    for (int rank = 0; rank < count(all); ++rank)
      all[rank].insert(all[rank].end(), got[rank].begin(), got[rank].end());
  }
  return all;
}

}  // namespace

BoundOutcome bound_on_group(Team& team, const SearchInstance& instance, const BoundJob& job,
                            const Deadline& deadline, const std::function<void(Length)>& on_gain) {
  const Crew crew{team.rank() - team.group().first, team.group().size,
                  [&](const Bytes& own) { return gather(team, own, deadline); }};
  const BoundOutcome outcome = held_karp_bound(instance, job, crew, deadline, on_gain);
  // No thread may still read the instance when the master goes on.
  all_agree(team, true, deadline);
  return outcome;
}

}  // namespace meguri::internal
