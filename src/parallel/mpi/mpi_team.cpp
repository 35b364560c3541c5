#include <algorithm>
#include <boost/mpi/collectives/broadcast.hpp>
#include <boost/mpi/communicator.hpp>
#include <boost/mpi/environment.hpp>
#include <boost/mpi/group.hpp>
#include <cstdint>
#include <functional>
#include <list>
#include <map>
#include <memory>
#include <numeric>
#include <optional>
#include <utility>
#include <vector>

#include "meguri/error.hpp"
#include "parallel/team.hpp"

namespace meguri::internal {
namespace {

/// MPI counts are `int`, so a message goes in chunks. A chunk that is not full is the last.
constexpr std::size_t chunk_bytes = std::size_t{1} << 26;

int chunk_at(const Bytes& bytes, std::size_t offset) {
  return static_cast<int>(std::min(chunk_bytes, bytes.size() - offset));
}

int tag_of(Channel channel) { return static_cast<int>(channel); }

constexpr int tag_of_new_group = 100;  // Apart from the channels'.

/// MPI does not promise that its own sum wraps round on overflow.
void add_wrapping(void* terms, void* sums, int* size, MPI_Datatype* /*type*/) {
  const std::span from(static_cast<const std::uint16_t*>(terms), *size);
  const std::span to(static_cast<std::uint16_t*>(sums), *size);
  std::ranges::transform(from, to, to.begin(), std::plus<std::uint16_t>());
}

struct Posted {
  Bytes bytes;
  std::vector<boost::mpi::request> chunks;
};

/// A chunk on its way in.
struct Arrival {
  Rank from;
  Bytes bytes;
  boost::mpi::request request{};
  bool is_whole = false;

  bool has_come() { return is_whole = is_whole || request.test().has_value(); }
};

class MpiTeam : public Team {
 public:
  explicit MpiTeam(boost::mpi::communicator ranks) : ranks_(std::move(ranks)) {}

  Rank rank() const override { return ranks_.rank(); }
  int size() const override { return ranks_.size(); }
  void post(Rank to, Channel channel, Bytes bytes) override;
  void flush() override;
  std::optional<Rank> poll(Channel channel) override;
  Bytes receive(Rank from, Channel channel) override;
  void select_group(Group group) override;
  Group group() const override { return group_; }
  std::vector<Bytes> exchange(const Bytes& bytes, const Deadline& deadline) override;
  void broadcast(Bytes& bytes, Rank root) override;
  std::vector<Bytes> all_gather(const Bytes& bytes, const std::vector<int>& sizes) override;
  void add_up(std::span<std::uint16_t> numbers) override;

 private:
  bool has_flushed();
  std::list<Arrival>& arrivals(Channel channel);

  boost::mpi::communicator ranks_;
  Group group_{master_rank, ranks_.size()};
  boost::mpi::communicator group_ranks_ = ranks_;
  std::map<Group, boost::mpi::communicator> by_group_;
  std::list<Posted> posted_;
  std::map<Channel, std::list<Arrival>> arrivals_;  // In the order of sending.
};

std::vector<Bytes> cut_up(const Bytes& all, const std::vector<int>& sizes) {
  std::vector<Bytes> parts;
  auto next = all.begin();
  for (const int size : sizes) {
    parts.emplace_back(next, next + size);
    next += size;
  }
  return parts;
}

void MpiTeam::post(Rank to, Channel channel, Bytes bytes) {
  count_sent(to == rank() ? 0 : std::ssize(bytes));
  Posted& message = posted_.emplace_back(Posted{std::move(bytes), {}});
  for (std::size_t offset = 0; offset <= message.bytes.size(); offset += chunk_bytes) {
    message.chunks.push_back(ranks_.isend(to, tag_of(channel), message.bytes.data() + offset,
                                          chunk_at(message.bytes, offset)));
  }
}

bool MpiTeam::has_flushed() {
  posted_.remove_if([](Posted& message) {
    std::erase_if(message.chunks,
                  [](boost::mpi::request& chunk) { return chunk.test().has_value(); });
    return message.chunks.empty();
  });
  return posted_.empty();
}

void MpiTeam::flush() {
  wait_until([&] { return has_flushed(); });
}

/// Begins to receive whatever has been sent, and moves the posted messages along.
std::list<Arrival>& MpiTeam::arrivals(Channel channel) {
  has_flushed();
  std::list<Arrival>& list = arrivals_[channel];
  while (const auto status = ranks_.iprobe(boost::mpi::any_source, tag_of(channel))) {
    Arrival& arrival = list.emplace_back(Arrival{status->source(), Bytes(*status->count<char>())});
    arrival.request =
        ranks_.irecv(arrival.from, tag_of(channel), arrival.bytes.data(), count(arrival.bytes));
  }
  return list;
}

std::optional<Rank> MpiTeam::poll(Channel channel) {
  std::list<Arrival>& list = arrivals(channel);
  const auto found = std::ranges::find_if(list, &Arrival::has_come);
  return found != list.end() ? std::optional(found->from) : std::nullopt;
}

Bytes MpiTeam::receive(Rank from, Channel channel) {
  Bytes bytes;
  std::list<Arrival>& list = arrivals_[channel];
  for (std::size_t offset = 0; offset == bytes.size(); offset += chunk_bytes) {
    auto chunk = list.end();
    const auto has_come = [&] {
      chunk = std::ranges::find(list, from, &Arrival::from);
      return chunk != list.end() && chunk->has_come();
    };
    if (!has_come()) wait_until([&] { return !arrivals(channel).empty() && has_come(); });
    if (offset == 0) {
      bytes = std::move(chunk->bytes);
    } else {
      bytes.insert(bytes.end(), chunk->bytes.begin(), chunk->bytes.end());
    }
    list.erase(chunk);
  }
  return bytes;
}

void MpiTeam::select_group(Group group) {
  if (!by_group_.contains(group)) {
    // Boost.MPI's way to make a communicator would also involve the ranks outside the group.
    std::vector<Rank> members(group.size);
    std::iota(members.begin(), members.end(), group.first);
    const boost::mpi::group included = ranks_.group().include(members.begin(), members.end());
    MPI_Comm created = MPI_COMM_NULL;
    MPI_Comm_create_group(ranks_, included, tag_of_new_group, &created);
    by_group_.try_emplace(group, created, boost::mpi::comm_take_ownership);
  }
  group_ = group;
  group_ranks_ = by_group_.at(group);
}

std::vector<Bytes> MpiTeam::exchange(const Bytes& bytes, const Deadline& deadline) {
  Bytes all(bytes.size() * static_cast<std::size_t>(group_.size));
  // Boost.MPI has no non-blocking collectives.
  MPI_Request request = MPI_REQUEST_NULL;
  MPI_Iallgather(bytes.data(), count(bytes), MPI_CHAR, all.data(), count(bytes), MPI_CHAR,
                 group_ranks_, &request);
  wait_until([&] {
    int is_done = 0;
    MPI_Test(&request, &is_done, MPI_STATUS_IGNORE);
    if (is_done == 0) deadline.poll();
    return is_done != 0;
  });
  return cut_up(all, std::vector<int>(group_.size, count(bytes)));
}

void MpiTeam::broadcast(Bytes& bytes, Rank root) {
  count_sent(root == rank() ? std::ssize(bytes) * (group_.size - 1) : 0);
  std::uint64_t size = bytes.size();
  boost::mpi::broadcast(group_ranks_, size, root - group_.first);
  bytes.resize(size);
  for (std::size_t offset = 0; offset < size; offset += chunk_bytes) {
    boost::mpi::broadcast(group_ranks_, bytes.data() + offset, chunk_at(bytes, offset),
                          root - group_.first);
  }
}

std::vector<Bytes> MpiTeam::all_gather(const Bytes& bytes, const std::vector<int>& sizes) {
  count_sent(std::ssize(bytes) * (group_.size - 1));
  std::vector<int> offsets(sizes.size());
  std::exclusive_scan(sizes.begin(), sizes.end(), offsets.begin(), 0);
  Bytes all(offsets.back() + sizes.back());
  MPI_Allgatherv(bytes.data(), count(bytes), MPI_CHAR, all.data(), sizes.data(), offsets.data(),
                 MPI_CHAR, group_ranks_);
  return cut_up(all, sizes);
}

void MpiTeam::add_up(std::span<std::uint16_t> numbers) {
  count_sent(group_.size > 1 ? static_cast<std::int64_t>(numbers.size_bytes()) : 0);
  MPI_Op sum = MPI_OP_NULL;
  MPI_Op_create(add_wrapping, 1, &sum);
  MPI_Allreduce(MPI_IN_PLACE, numbers.data(), count(numbers), MPI_UINT16_T, sum, group_ranks_);
  MPI_Op_free(&sum);
}

}  // namespace

std::unique_ptr<Team> Team::world() {
  return std::make_unique<MpiTeam>(boost::mpi::communicator());
}

std::unique_ptr<Team> Team::of(int communicator) {
  if (!boost::mpi::environment::initialized() || boost::mpi::environment::finalized() ||
      MPI_Comm_f2c(communicator) == MPI_COMM_NULL) {
    throw InputError(
        "solving on a communicator needs MPI to be running, and a communicator that is not null");
  }
  return std::make_unique<MpiTeam>(
      boost::mpi::communicator(MPI_Comm_f2c(communicator), boost::mpi::comm_duplicate));
}

}  // namespace meguri::internal
