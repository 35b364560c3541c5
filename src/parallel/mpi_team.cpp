#include <algorithm>
#include <boost/mpi/collectives/broadcast.hpp>
#include <boost/mpi/communicator.hpp>
#include <boost/mpi/environment.hpp>
#include <boost/mpi/group.hpp>
#include <cstdint>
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

struct Posted {
  Bytes bytes;
  std::vector<boost::mpi::request> chunks;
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
  void convene(int ranks) override;
  int convened() const override;
  void broadcast(Bytes& bytes, Rank root) override;
  std::vector<Bytes> all_gather(const Bytes& bytes) override;

 private:
  bool has_flushed();

  boost::mpi::communicator ranks_;
  boost::mpi::communicator convened_ = ranks_;
  std::map<int, boost::mpi::communicator> by_size_;
  std::list<Posted> posted_;
};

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

std::optional<Rank> MpiTeam::poll(Channel channel) {
  has_flushed();
  const auto status = ranks_.iprobe(boost::mpi::any_source, tag_of(channel));
  return status ? std::optional(status->source()) : std::nullopt;
}

Bytes MpiTeam::receive(Rank from, Channel channel) {
  Bytes bytes;
  for (std::size_t offset = 0; offset == bytes.size(); offset += chunk_bytes) {
    boost::optional<boost::mpi::status> status;
    wait_until([&] { return (status = ranks_.iprobe(from, tag_of(channel))).has_value(); });
    const int size = *status->count<char>();
    bytes.resize(offset + static_cast<std::size_t>(size));
    ranks_.recv(from, tag_of(channel), bytes.data() + offset, size);
  }
  return bytes;
}

void MpiTeam::convene(int ranks) {
  if (!by_size_.contains(ranks)) {
    // Boost.MPI would need the sleeping ranks too.
    std::vector<Rank> members(ranks);
    std::iota(members.begin(), members.end(), 0);
    const boost::mpi::group group = ranks_.group().include(members.begin(), members.end());
    MPI_Comm created = MPI_COMM_NULL;
    MPI_Comm_create_group(ranks_, group, 0, &created);
    by_size_.try_emplace(ranks, created, boost::mpi::comm_take_ownership);
  }
  convened_ = by_size_.at(ranks);
}

int MpiTeam::convened() const { return convened_.size(); }

void MpiTeam::broadcast(Bytes& bytes, Rank root) {
  count_sent(root == rank() ? std::ssize(bytes) * (convened() - 1) : 0);
  std::uint64_t size = bytes.size();
  boost::mpi::broadcast(convened_, size, root);
  bytes.resize(size);
  for (std::size_t offset = 0; offset < size; offset += chunk_bytes) {
    boost::mpi::broadcast(convened_, bytes.data() + offset, chunk_at(bytes, offset), root);
  }
}

std::vector<Bytes> MpiTeam::all_gather(const Bytes& bytes) {
  Bytes all(bytes.size() * static_cast<std::size_t>(convened()));
  // Boost.MPI has no collectives that return before they are done.
  MPI_Request request = MPI_REQUEST_NULL;
  MPI_Iallgather(bytes.data(), count(bytes), MPI_CHAR, all.data(), count(bytes), MPI_CHAR,
                 convened_, &request);
  wait_until([&] {
    int is_done = 0;
    MPI_Test(&request, &is_done, MPI_STATUS_IGNORE);
    return is_done != 0;
  });
  std::vector<Bytes> parts;
  for (auto part = all.begin(); part != all.end(); part += count(bytes)) {
    parts.emplace_back(part, part + count(bytes));
  }
  return parts;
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
