#pragma once

#include <algorithm>
#include <functional>
#include <type_traits>
#include <vector>

#include "bound/held_karp.hpp"
#include "model/search_instance.hpp"
#include "parallel/message.hpp"
#include "parallel/team.hpp"
#include "support/deadline.hpp"

namespace meguri::internal {

// Typed collectives among the team's selected group.

/// Returns every rank's value. The type must be small and of a fixed size.
template <class T>
std::vector<T> exchange_values(Team& team, const T& value, const Deadline& deadline = Deadline()) {
  std::vector<T> values;
  for (const Bytes& bytes : team.exchange(pack(value), deadline))
    values.push_back(unpack<T>(bytes));
  return values;
}

inline bool all_agree(Team& team, bool yes, const Deadline& deadline) {
  const std::vector<char> answers = exchange_values(team, static_cast<char>(yes), deadline);
  return std::ranges::count(answers, 0) == 0;
}

/// Sets `value` to the root's on every rank. Only the root may pass a constant.
template <class T>
void broadcast_value(Team& team, T& value, Rank root) {
  if (team.group().size == 1) return;
  Bytes bytes = team.rank() == root ? pack(value) : Bytes();
  team.broadcast(bytes, root);
  if constexpr (!std::is_const_v<T>) {
    if (team.rank() != root) unpack_into(bytes, value);
  }
}

/// Divides `parts` calls of `work` among the ranks, and returns all results, in order, on each.
template <class T>
std::vector<T> map_over_ranks(Team& team, int parts, const std::function<T(int)>& work,
                              const Deadline& deadline) {
  const Group group = team.group();
  const Slice own = even_slice(parts, group.size, team.rank() - group.first);
  std::vector<T> results;
  for (int part = own.first; part < own.end; ++part) results.push_back(work(part));
  if (group.size == 1) return results;
  const Bytes bytes = pack(results);
  results.clear();
  for (const Bytes& of_rank : team.all_gather(bytes, exchange_values(team, count(bytes), deadline)))
    std::ranges::move(unpack<std::vector<T>>(of_rank), std::back_inserter(results));
  return results;
}

/// The master sends, and the others receive. Large arrays go in chunks, since a packed copy of a
/// matrix would double the memory and the time.
void send_instance(Team& team, const SearchInstance& instance);
SearchInstance receive_instance(Team& team);

/// Finds the `held_karp_bound` with the group as its crew. All hold the instance and the job.
BoundOutcome bound_on_group(Team& team, const SearchInstance& instance, const BoundJob& job,
                            const Deadline& deadline,
                            const std::function<void(Length)>& on_gain = {});

}  // namespace meguri::internal
