#pragma once

#include <cstdint>
#include <vector>

#include "parallel/group.hpp"
#include "parallel/message.hpp"
#include "support/deadline.hpp"

namespace meguri::internal {

// Collectives of a group that keeps in step: all its members make the same calls in the same order.
// They are made of letters between two ranks. MPI's own could never be left if a member hung; these
// throw TaskDropped when the master gives the task to others. A waiting rank polls `deadline`.

/// Every member gets each member's bytes.
std::vector<Bytes> gather_bytes(Group& group, Bytes own, const Deadline& deadline);
/// Every member gets the packet that the member at `root` passes.
Packet broadcast_packet(Group& group, Packet packet, int root, const Deadline& deadline);
/// Every member gets the sums of all members' numbers, modulo 2¹⁶.
void add_up(Group& group, std::vector<std::uint16_t>& numbers, const Deadline& deadline);

/// Returns every member's value.
template <class T>
std::vector<T> gather_values(Group& group, const T& value, const Deadline& deadline) {
  if (group.size() == 1) return {value};
  std::vector<T> values;
  for (const Bytes& bytes : gather_bytes(group, pack(value), deadline))
    values.push_back(unpack<T>(bytes));
  return values;
}

/// Sets `value` to the root's on every member.
template <class T>
void broadcast_value(Group& group, T& value, int root, const Deadline& deadline) {
  if (group.size() == 1) return;
  const bool is_root = group.place() == root;
  const Packet packet = broadcast_packet(
      group, is_root ? group.station().seal(Topic::step, group.ticket(), pack(value)) : nullptr,
      root, deadline);
  if (!is_root) unpack_into(*packet, value);
}

}  // namespace meguri::internal
