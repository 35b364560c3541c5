#include "parallel/collectives.hpp"

#include <algorithm>
#include <bit>
#include <cstring>
#include <functional>
#include <utility>

namespace meguri::internal {
namespace {

/// The rank that many places after this one, counted round the group.
Rank rank_after(const Group& group, int places) {
  return group.members()[(group.place() + places + group.size()) % group.size()].rank;
}

}  // namespace

/// Bruck's method: each step doubles the number of members whose bytes a member has.
std::vector<Bytes> gather_bytes(Group& group, Bytes own, const Deadline& deadline) {
  std::vector<Bytes> all;  // Those of this member and the next ones.
  all.push_back(std::move(own));
  for (int held = 1; held < group.size(); held *= 2) {
    const int passed = std::min(held, group.size() - held);
    Bytes bundle;
    for (int at = 0; at < passed; ++at) {
      const Bytes size = pack(all[at].size());
      bundle.insert(bundle.end(), size.begin(), size.end());
      bundle.insert(bundle.end(), all[at].begin(), all[at].end());
    }
    group.station().send(rank_after(group, -held), Topic::step, group.ticket(), std::move(bundle));
    const Letter letter = group.receive(rank_after(group, held), Topic::step, deadline);
    const char* next = letter.bytes().data();
    for (int at = 0; at < passed; ++at) {
      std::size_t size = 0;
      std::memcpy(&size, next, sizeof size);
      next += sizeof size + size;
      all.emplace_back(next - size, next);
    }
  }
  std::ranges::rotate(all, all.end() - group.place());
  return all;
}

/// A binomial tree: the members that have the packet double in each step.
Packet broadcast_packet(Group& group, Packet packet, int root, const Deadline& deadline) {
  const int after_root = (group.place() - root + group.size()) % group.size();
  const auto last_step = static_cast<int>(std::bit_floor(static_cast<unsigned>(after_root)));
  if (after_root > 0)
    packet = group.receive(rank_after(group, -last_step), Topic::step, deadline).packet;
  for (int step = std::max(1, 2 * last_step); after_root + step < group.size(); step *= 2)
    group.station().post(rank_after(group, step), packet);
  return packet;
}

void add_up(Group& group, std::vector<std::uint16_t>& numbers, const Deadline& deadline) {
  for (int step = 1; step < group.size(); step *= 2) {
    if ((group.place() & step) != 0) {
      group.send(group.place() - step, Topic::step, pack(numbers));
      break;
    }
    if (group.place() + step >= group.size()) continue;
    const auto terms = unpack<std::vector<std::uint16_t>>(
        group.receive(rank_after(group, step), Topic::step, deadline).bytes());
    // The sizes differ only if time ran out while the candidates were found.
    std::ranges::transform(numbers, terms, numbers.begin(), std::plus<std::uint16_t>());
  }
  const std::size_t size = numbers.size();
  broadcast_value(group, numbers, 0, deadline);
  numbers.resize(size);
}

}  // namespace meguri::internal
