#include "parallel/slave.hpp"

#include <fmt/format.h>

#include <exception>
#include <memory>
#include <system_error>
#include <thread>
#include <vector>

#include "parallel/thread_team.hpp"

namespace meguri::internal {
namespace {

/// The threads that serve the master. One that fails closes the mailboxes, which stops the rest.
class SlaveThreads {
 public:
  explicit SlaveThreads(Mailboxes& mail) : mail_(mail), failures_(mail.size()) {}
  SlaveThreads(const SlaveThreads&) = delete;
  SlaveThreads& operator=(const SlaveThreads&) = delete;
  ~SlaveThreads() { stop(); }

  void start(CustomRunner custom_runner) try {
    for (Rank rank = 1; rank < mail_.size(); ++rank)
      threads_.emplace_back([=, this] { run(rank, custom_runner); });
  } catch (const std::system_error& error) {
    throw std::system_error(error.code(), fmt::format("cannot start {} threads", mail_.size()));
  }

  void stop() {
    mail_.close();
    for (std::thread& thread : threads_) thread.join();
    threads_.clear();
  }

  /// Call after `stop`.
  void throw_failure() const {
    for (const std::exception_ptr& failure : failures_) {
      if (failure) std::rethrow_exception(failure);
    }
  }

 private:
  void run(Rank rank, CustomRunner custom_runner) try {
    ThreadTeam team(mail_, rank);
    serve(team, custom_runner);
  } catch (const MailboxesClosed&) {
    return;
  } catch (...) {
    failures_[rank] = std::current_exception();
    mail_.close();
  }

  Mailboxes& mail_;
  std::vector<std::exception_ptr> failures_;  // By rank.
  std::vector<std::thread> threads_;
};

/// A base class, so that the mailboxes are made before the team that uses them.
struct OwnMail {
  Mailboxes mail{1};
};

struct LoneTeam : OwnMail, ThreadTeam {
  LoneTeam() : ThreadTeam(mail, master_rank) {}
};

}  // namespace

std::unique_ptr<Team> Team::alone() { return std::make_unique<LoneTeam>(); }

void lead_threads(int threads, const std::function<void(Master&)>& lead,
                  CustomRunner custom_runner) {
  if (threads == 1) {
    const std::unique_ptr<Team> team = Team::alone();
    Master master(*team, custom_runner);
    return lead(master);
  }
  Mailboxes mail(threads);
  SlaveThreads slaves(mail);
  slaves.start(custom_runner);
  ThreadTeam team(mail, master_rank, [&] { slaves.stop(); });
  Master master(team, custom_runner);
  try {
    lead(master);
    master.dismiss();
  } catch (const MailboxesClosed&) {
    slaves.stop();
    slaves.throw_failure();
    throw;
  }
}

}  // namespace meguri::internal
