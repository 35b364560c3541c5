#include "parallel/thread_team.hpp"

#include <algorithm>
#include <cstring>
#include <memory>

namespace meguri::internal {
namespace {

Bytes bytes_of(std::span<const std::uint16_t> numbers) {
  const auto* first = reinterpret_cast<const char*>(numbers.data());
  return {first, first + numbers.size_bytes()};
}

std::uint16_t number_at(const Bytes& bytes, std::size_t index) {
  std::uint16_t number = 0;
  std::memcpy(&number, &bytes[index * sizeof number], sizeof number);
  return number;
}

/// A base class, so that the mailboxes are made before the team that uses them.
struct OwnMail {
  Mailboxes mail{1};
};

struct LoneTeam : OwnMail, ThreadTeam {
  LoneTeam() : ThreadTeam(mail, master_rank) {}
};

}  // namespace

std::unique_ptr<Team> Team::alone() { return std::make_unique<LoneTeam>(); }

void ThreadTeam::post(Rank to, Channel channel, Bytes bytes) {
  count_sent(to == rank_ ? 0 : std::ssize(bytes));
  mail_.put(rank_, to, channel, std::make_shared<Bytes>(std::move(bytes)));
}

Bytes ThreadTeam::receive(Rank from, Channel channel) { return std::move(*await(from, channel)); }

std::vector<Bytes> ThreadTeam::exchange(const Bytes& bytes, const Deadline& deadline) {
  tell_group(bytes);
  std::vector<Bytes> all;
  all.reserve(group_.size);
  for (Rank from = group_.first; from < group_.first + group_.size; ++from)
    all.push_back(from == rank_ ? bytes : *await(from, Channel::collectives, deadline));
  return all;
}

void ThreadTeam::broadcast(Bytes& bytes, Rank root) {
  if (root == rank_) return tell_group(bytes);
  bytes = *await(root, Channel::collectives);
}

std::vector<Bytes> ThreadTeam::all_gather(const Bytes& bytes, const std::vector<int>& /*sizes*/) {
  return exchange(bytes, Deadline());
}

/// Each member adds up one slice of the numbers, so that its work does not grow with the group.
void ThreadTeam::add_up(std::span<std::uint16_t> numbers) {
  if (group_.size == 1) return;
  const auto slice_of = [&](Rank member) {
    const Slice slice = even_slice(count(numbers), group_.size, member - group_.first);
    return numbers.subspan(slice.first, slice.size());
  };
  const auto for_each_other = [&](const auto& act) {
    for (Rank other = group_.first; other < group_.first + group_.size; ++other) {
      if (other != rank_) act(other);
    }
  };
  const std::span own = slice_of(rank_);
  for_each_other([&](Rank to) { post(to, Channel::collectives, bytes_of(slice_of(to))); });
  for_each_other([&](Rank from) {
    const Bytes terms = receive(from, Channel::collectives);
    for (std::size_t at = 0; at < own.size(); ++at)
      own[at] = static_cast<std::uint16_t>(own[at] + number_at(terms, at));
  });
  tell_group(bytes_of(own));
  for_each_other([&](Rank from) {
    std::ranges::copy(*await(from, Channel::collectives),
                      reinterpret_cast<char*>(slice_of(from).data()));
  });
}

/// The other members share one copy, which they may only read.
void ThreadTeam::tell_group(Bytes bytes) {
  count_sent(std::ssize(bytes) * (group_.size - 1));
  const auto message = std::make_shared<Bytes>(std::move(bytes));
  for (Rank to = group_.first; to < group_.first + group_.size; ++to) {
    if (to != rank_) mail_.put(rank_, to, Channel::collectives, message);
  }
}

Mailboxes::Message ThreadTeam::await(Rank from, Channel channel, const Deadline& deadline) {
  Mailboxes::Message message;
  wait_until([&] {
    message = mail_.take(from, rank_, channel);
    if (message == nullptr) deadline.poll();
    return message != nullptr;
  });
  return message;
}

}  // namespace meguri::internal
