#include "parallel/team.hpp"

#include <algorithm>
#include <boost/mpi/collectives/broadcast.hpp>
#include <boost/mpi/communicator.hpp>
#include <boost/mpi/environment.hpp>
#include <boost/mpi/group.hpp>
#include <list>
#include <map>
#include <numeric>
#include <thread>
#include <utility>

#include "core/deadline.hpp"

namespace meguri {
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

}  // namespace

struct Team::Connection {
  boost::mpi::communicator ranks;
  boost::mpi::communicator convened;
  std::map<int, boost::mpi::communicator> by_size;
  std::list<Posted> posted;
};

Team::Team(std::unique_ptr<Connection> connection) : connection_(std::move(connection)) {}
Team::Team(Team&&) noexcept = default;
Team::~Team() = default;

Team Team::world() { return Team(std::make_unique<Connection>()); }

Rank Team::rank() const { return connection_->ranks.rank(); }
int Team::size() const { return connection_->ranks.size(); }
std::string Team::host() { return boost::mpi::environment::processor_name(); }

void Team::post(Rank to, Channel channel, Bytes bytes) {
  bytes_sent_ += to == rank() ? 0 : std::ssize(bytes);
  Posted& message = connection_->posted.emplace_back(Posted{std::move(bytes), {}});
  for (std::size_t offset = 0; offset <= message.bytes.size(); offset += chunk_bytes) {
    message.chunks.push_back(connection_->ranks.isend(
        to, tag_of(channel), message.bytes.data() + offset, chunk_at(message.bytes, offset)));
  }
}

bool Team::has_flushed() {
  connection_->posted.remove_if([](Posted& message) {
    std::erase_if(message.chunks,
                  [](boost::mpi::request& chunk) { return chunk.test().has_value(); });
    return message.chunks.empty();
  });
  return connection_->posted.empty();
}

void Team::flush() {
  wait_until([&] { return has_flushed(); });
}

std::optional<Rank> Team::poll(Channel channel) {
  has_flushed();
  const auto status = connection_->ranks.iprobe(boost::mpi::any_source, tag_of(channel));
  return status ? std::optional(status->source()) : std::nullopt;
}

Bytes Team::receive(Rank from, Channel channel) {
  Bytes bytes;
  for (std::size_t offset = 0; offset == bytes.size(); offset += chunk_bytes) {
    boost::optional<boost::mpi::status> status;
    wait_until(
        [&] { return (status = connection_->ranks.iprobe(from, tag_of(channel))).has_value(); });
    const int size = *status->count<char>();
    bytes.resize(offset + static_cast<std::size_t>(size));
    connection_->ranks.recv(from, tag_of(channel), bytes.data() + offset, size);
  }
  return bytes;
}

void Team::convene(int ranks) {
  if (!connection_->by_size.contains(ranks)) {
    // Boost.MPI would need the sleeping ranks too.
    std::vector<Rank> members(ranks);
    std::iota(members.begin(), members.end(), 0);
    const boost::mpi::group group =
        connection_->ranks.group().include(members.begin(), members.end());
    MPI_Comm created = MPI_COMM_NULL;
    MPI_Comm_create_group(connection_->ranks, group, 0, &created);
    connection_->by_size.try_emplace(ranks, created, boost::mpi::comm_take_ownership);
  }
  connection_->convened = connection_->by_size.at(ranks);
}

int Team::convened() const { return connection_->convened.size(); }

void Team::broadcast(Bytes& bytes, Rank root) {
  bytes_sent_ += root == rank() ? std::ssize(bytes) * (convened() - 1) : 0;
  std::uint64_t size = bytes.size();
  boost::mpi::broadcast(connection_->convened, size, root);
  bytes.resize(size);
  for (std::size_t offset = 0; offset < size; offset += chunk_bytes) {
    boost::mpi::broadcast(connection_->convened, bytes.data() + offset, chunk_at(bytes, offset),
                          root);
  }
}

std::vector<Bytes> Team::all_gather(const Bytes& bytes) {
  Bytes all(bytes.size() * static_cast<std::size_t>(convened()));
  // Boost.MPI has no collectives that return before they are done.
  MPI_Request request = MPI_REQUEST_NULL;
  MPI_Iallgather(bytes.data(), count(bytes), MPI_CHAR, all.data(), count(bytes), MPI_CHAR,
                 connection_->convened, &request);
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

void Team::wait_until(const std::function<bool()>& is_ready) {
  constexpr Seconds spin = 200e-6;
  constexpr Seconds longest_nap = 2e-3;
  const Stopwatch watch;
  while (!is_ready()) {
    const Seconds waited = watch.elapsed();
    if (waited < spin) {
      std::this_thread::yield();
    } else {
      std::this_thread::sleep_for(
          std::chrono::duration<Seconds>(std::min(waited / 50, longest_nap)));
    }
  }
  idle_seconds_ += watch.elapsed();
}

}  // namespace meguri
