#include <mpi.h>
#if __has_include(<mpi-ext.h>)
#include <mpi-ext.h>
#endif

#include <algorithm>
#include <boost/mpi/communicator.hpp>
#include <boost/mpi/environment.hpp>
#include <boost/mpi/exception.hpp>
#include <chrono>
#include <cstdint>
#include <list>
#include <memory>
#include <stdexcept>
#include <thread>
#include <utility>
#include <vector>

#include "meguri/error.hpp"
#include "parallel/team.hpp"

namespace meguri::internal {
namespace {

/// A message goes in chunks, since MPI's counts are `int`, and so that a long one shows that its
/// sender lives. The tag says whether more follow.
constexpr std::size_t chunk_bytes = std::size_t{1} << 18;
constexpr int tag_of_last = 0;
constexpr int tag_of_more = 1;
/// MPI's buffers serve all ranks, so one that hangs must not get to hold many.
constexpr int most_chunks_under_way = 16;

#ifdef OMPI_HAVE_MPI_EXT_FTMPI
/// Only `mpirun --with-ft ulfm` lets a rank see this. Otherwise a death ends the job.
bool is_death(int error) {
  int kind = 0;
  MPI_Error_class(error, &kind);
  return kind == MPIX_ERR_PROC_FAILED || kind == MPIX_ERR_PROC_FAILED_PENDING;
}
/// Returns whether the master is among the dead.
bool acknowledge_deaths(MPI_Comm ranks) {
  MPI_Group all = MPI_GROUP_NULL;
  MPI_Group dead = MPI_GROUP_NULL;
  MPIX_Comm_failure_ack(ranks);
  MPIX_Comm_failure_get_acked(ranks, &dead);
  MPI_Comm_group(ranks, &all);
  int among_dead = MPI_UNDEFINED;
  MPI_Group_translate_ranks(all, 1, &master_rank, dead, &among_dead);
  MPI_Group_free(&all);
  if (dead != MPI_GROUP_EMPTY) MPI_Group_free(&dead);
  return among_dead != MPI_UNDEFINED;
}
#else
bool is_death(int /*error*/) { return false; }
bool acknowledge_deaths(MPI_Comm /*ranks*/) { return false; }
#endif

struct Chunk {
  Bytes bytes;
  bool is_last = false;
  bool has_come = false;
};

/// What is on its way to and from one other rank.
struct Peer {
  std::list<Packet> unsent;
  std::size_t sent = 0;  // Of the first of those.
  int under_way = 0;
  std::list<Chunk> chunks;  // In the order of sending.
  Bytes received;           // The chunks so far of a long message.
  std::int64_t signs_of_life = 0;
  bool is_dead = false;
};

/// What a request of MPI's stands for: a send if it has a packet, and otherwise a receive.
struct Transfer {
  Rank peer;
  Packet packet;
  Chunk* chunk = nullptr;
};

/// All that MPI may touch while a request is pending.
struct Traffic {
  boost::mpi::communicator ranks;
  std::vector<Peer> peers = std::vector<Peer>(ranks.size());
  std::vector<MPI_Request> requests{};
  std::vector<Transfer> transfers{};
};

/// Boost.MPI has no synchronous send, which tells when the other rank has taken a message.
class MpiTeam : public Team {
 public:
  explicit MpiTeam(MPI_Comm ranks)
      : traffic_(std::make_unique<Traffic>(Traffic{{ranks, boost::mpi::comm_duplicate}})),
        rank_(traffic_->ranks.rank()) {
    MPI_Comm_set_errhandler(traffic_->ranks, MPI_ERRORS_RETURN);
  }
  MpiTeam(const MpiTeam&) = delete;
  MpiTeam& operator=(const MpiTeam&) = delete;

  /// A lost rank may wake later. Its messages must then find their buffers, and must not reach a
  /// new communicator that has taken this one's place. So neither is ever freed.
  ~MpiTeam() override {
    if (!expects_strays_ && traffic_->requests.empty()) return;
    for (MPI_Request& request : traffic_->requests) MPI_Request_free(&request);
    static_cast<void>(traffic_.release());  // NOLINT(bugprone-unused-return-value)
  }

  Rank rank() const override { return rank_; }
  int size() const override { return count(traffic_->peers); }
  void expect_strays() override {
    expects_strays_ = true;
    for (Rank to = 0; to < size(); ++to) send_chunks(to);
  }

  void post(Rank to, Packet packet) override {
    if (peer(to).is_dead) return;
    peer(to).unsent.push_back(std::move(packet));
    send_chunks(to);
  }
  void poll(std::vector<Arrival>& arrivals) override {
    finish_transfers(arrivals);
    if (begin_receiving()) finish_transfers(arrivals);
  }
  int backlog(Rank to) const override { return peer(to).under_way; }
  std::int64_t signs_of_life(Rank from) const override { return peer(from).signs_of_life; }
  void nap(Seconds longest) override {
    std::this_thread::sleep_for(std::chrono::duration<Seconds>(longest));
  }

 private:
  Peer& peer(Rank rank) const { return traffic_->peers[rank]; }
  void send_chunks(Rank to);
  bool begin_receiving();
  void finish_transfers(std::vector<Arrival>& arrivals);
  void deliver(Rank from, std::vector<Arrival>& arrivals);
  bool succeeds(int error, const char* routine, Rank other);

  std::unique_ptr<Traffic> traffic_;
  Rank rank_;
  bool expects_strays_ = false;
  std::vector<int> finished_;
  std::vector<MPI_Status> statuses_;
};

/// Returns false if the other rank has died, which the master then takes for a silent one.
bool MpiTeam::succeeds(int error, const char* routine, Rank other) {
  if (error == MPI_SUCCESS) return true;
  if (!is_death(error)) throw boost::mpi::exception(routine, error);
  if (acknowledge_deaths(traffic_->ranks) || other == master_rank)
    throw std::runtime_error("rank 0 has died, so the run ends");
  if (other != MPI_ANY_SOURCE) peer(other).is_dead = true;
  return false;
}

void MpiTeam::send_chunks(Rank to) {
  Peer& other = peer(to);
  while (!other.unsent.empty() && !other.is_dead &&
         (other.under_way < most_chunks_under_way || expects_strays_)) {
    const Packet& packet = other.unsent.front();
    const std::size_t size = std::min(chunk_bytes, packet->size() - other.sent);
    const bool is_last = other.sent + size == packet->size();
    MPI_Request request = MPI_REQUEST_NULL;
    if (!succeeds(MPI_Issend(packet->data() + other.sent, static_cast<int>(size), MPI_CHAR, to,
                             is_last ? tag_of_last : tag_of_more, traffic_->ranks, &request),
                  "MPI_Issend", to))
      return;
    traffic_->requests.push_back(request);
    traffic_->transfers.push_back({to, packet});
    ++other.under_way;
    other.sent = is_last ? 0 : other.sent + size;
    if (is_last) other.unsent.pop_front();
  }
}

/// Returns whether anything new was sent to this rank.
bool MpiTeam::begin_receiving() {
  for (bool has_begun = false;; has_begun = true) {
    int is_found = 0;
    MPI_Status status{};
    if (!succeeds(MPI_Iprobe(MPI_ANY_SOURCE, MPI_ANY_TAG, traffic_->ranks, &is_found, &status),
                  "MPI_Iprobe", MPI_ANY_SOURCE) ||
        is_found == 0)
      return has_begun;
    int size = 0;
    MPI_Get_count(&status, MPI_CHAR, &size);
    const Rank from = status.MPI_SOURCE;
    ++peer(from).signs_of_life;
    Chunk& chunk =
        peer(from).chunks.emplace_back(Chunk{Bytes(size), status.MPI_TAG == tag_of_last});
    MPI_Request request = MPI_REQUEST_NULL;
    if (!succeeds(MPI_Irecv(chunk.bytes.data(), size, MPI_CHAR, from, status.MPI_TAG,
                            traffic_->ranks, &request),
                  "MPI_Irecv", from))
      return has_begun;
    traffic_->requests.push_back(request);
    traffic_->transfers.push_back({from, nullptr, &chunk});
  }
}

void MpiTeam::finish_transfers(std::vector<Arrival>& arrivals) {
  std::vector<MPI_Request>& requests = traffic_->requests;
  std::vector<Transfer>& transfers = traffic_->transfers;
  if (requests.empty()) return;
  finished_.resize(requests.size());
  statuses_.resize(requests.size());
  int finished = 0;
  const int error =
      MPI_Testsome(count(requests), requests.data(), &finished, finished_.data(), statuses_.data());
  // Under fault tolerance Open MPI may return the error of a request in place of the usual code.
  if (error != MPI_ERR_IN_STATUS) succeeds(error, "MPI_Testsome", MPI_ANY_SOURCE);
  for (int at = 0; at < finished; ++at) {
    const auto [other, packet, chunk] = transfers[finished_[at]];
    requests[finished_[at]] = MPI_REQUEST_NULL;
    const bool is_sound =
        error == MPI_SUCCESS || succeeds(statuses_[at].MPI_ERROR, "MPI_Testsome", other);
    if (packet) {
      --peer(other).under_way;
      peer(other).signs_of_life += is_sound ? 1 : 0;
      send_chunks(other);
    } else if (is_sound) {
      chunk->has_come = true;
      deliver(other, arrivals);
    }
  }
  for (std::size_t at = requests.size(); finished > 0 && at-- > 0;) {
    if (requests[at] != MPI_REQUEST_NULL) continue;
    requests[at] = requests.back();
    requests.pop_back();
    std::swap(transfers[at], transfers.back());
    transfers.pop_back();
  }
}

void MpiTeam::deliver(Rank from, std::vector<Arrival>& arrivals) {
  Peer& other = peer(from);
  ++other.signs_of_life;
  for (; !other.chunks.empty() && other.chunks.front().has_come; other.chunks.pop_front()) {
    Chunk& chunk = other.chunks.front();
    if (other.received.empty()) {
      other.received = std::move(chunk.bytes);
    } else {
      const auto before = std::ssize(other.received);
      other.received.resize(other.received.size() + chunk.bytes.size());
      std::ranges::copy(chunk.bytes, other.received.begin() + before);
    }
    if (chunk.is_last)
      arrivals.push_back({from, std::make_shared<const Bytes>(std::exchange(other.received, {}))});
  }
}

}  // namespace

std::unique_ptr<Team> Team::world() { return std::make_unique<MpiTeam>(MPI_COMM_WORLD); }

std::unique_ptr<Team> Team::of(int communicator) {
  if (!boost::mpi::environment::initialized() || boost::mpi::environment::finalized() ||
      MPI_Comm_f2c(communicator) == MPI_COMM_NULL) {
    throw InputError(
        "solving on a communicator needs MPI to be running, and a communicator that is not null");
  }
  return std::make_unique<MpiTeam>(MPI_Comm_f2c(communicator));
}

}  // namespace meguri::internal
