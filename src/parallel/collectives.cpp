#include "parallel/collectives.hpp"

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <tuple>
#include <type_traits>
#include <vector>

namespace meguri::internal {
namespace {

constexpr std::size_t chunk_bytes = 1 << 20;

template <class T>
void broadcast_field(Team& team, T& field) {
  broadcast_value(team, field, master_rank);
}

template <class T>
void broadcast_field(Team& team, std::vector<T>& field) {
  static_assert(std::is_trivially_copyable_v<T>);
  std::size_t size = field.size();
  broadcast_value(team, size, master_rank);
  if (!team.is_master()) field.resize(size);
  Bytes chunk;
  for (std::size_t first = 0; first < size; first += chunk_bytes / sizeof(T)) {
    chunk.resize(std::min(size - first, chunk_bytes / sizeof(T)) * sizeof(T));
    if (team.is_master()) std::memcpy(chunk.data(), &field[first], chunk.size());
    team.broadcast(chunk, master_rank);
    if (!team.is_master())
      std::memcpy(static_cast<void*>(&field[first]), chunk.data(), chunk.size());
  }
}

void broadcast_fields(Team& team, SearchInstance& instance) {
  std::apply([&](auto&... field) { (broadcast_field(team, field), ...); }, instance.fields());
}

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

void send_instance(Team& team, const SearchInstance& instance) {
  // The master's fields are only read.
  broadcast_fields(team, const_cast<SearchInstance&>(instance));
}

SearchInstance receive_instance(Team& team) {
  SearchInstance instance;
  broadcast_fields(team, instance);
  return instance;
}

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
