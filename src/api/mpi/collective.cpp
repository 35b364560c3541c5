#include <cstdint>
#include <memory>
#include <stdexcept>
#include <string>
#include <tuple>
#include <utility>

#include "api/solve_on.hpp"
#include "parallel/message.hpp"
#include "parallel/slave.hpp"

namespace meguri::internal {
namespace {

/// What the master tells all at the end, so that every rank returns or throws alike.
struct FinalMessage {
  enum class Kind : std::uint8_t { result, bad_input, invalid_tour, no_tour, failure };

  Kind kind = Kind::result;
  std::string error;
  Result result;

  auto fields() { return std::tie(kind, error, result); }
};

Result solve_as_master(Team& team, Work work, const meguri::Instance* instance,
                       const Options& options) {
  Master master(team);
  const auto tell_all = [&](const FinalMessage& message) {
    if (!master.has_slaves_at_work()) master.dismiss(pack(message));
  };
  FinalMessage message;
  try {
    if (instance == nullptr) throw InputError("rank 0 must call solve, not assist");
    if (options.threads != 1 && options.on_note)
      options.on_note(
          "On a communicator each rank has one thread, whatever Options::threads says.");
    message.result = work(master, *instance, options);
  } catch (const InvalidTour& error) {
    tell_all({FinalMessage::Kind::invalid_tour, error.what(), {}});
    throw;
  } catch (const InputError& error) {
    tell_all({FinalMessage::Kind::bad_input, error.what(), {}});
    throw;
  } catch (const NoTourFound& error) {
    tell_all({FinalMessage::Kind::no_tour, error.what(), {}});
    throw;
  } catch (const std::exception& error) {
    tell_all({FinalMessage::Kind::failure, error.what(), {}});
    throw;
  } catch (...) {
    tell_all({FinalMessage::Kind::failure, "a callback on rank 0 failed", {}});
    throw;
  }
  tell_all(message);
  return std::move(message.result);
}

Result solve_as_slave(Team& team) {
  auto message = unpack<FinalMessage>(*serve(team).last_word);
  if (message.kind == FinalMessage::Kind::bad_input) throw InputError(message.error);
  if (message.kind == FinalMessage::Kind::invalid_tour) throw InvalidTour(message.error);
  if (message.kind == FinalMessage::Kind::no_tour) throw NoTourFound(message.error);
  if (message.kind == FinalMessage::Kind::failure) throw std::runtime_error(message.error);
  return std::move(message.result);
}

}  // namespace

/// <meguri/mpi.hpp> declares this; MPI's Fortran handles are `int`.
MEGURI_API Result solve_collectively(int communicator, const meguri::Instance* instance,
                                     const Options& options) {
  const std::unique_ptr<Team> team = Team::of(communicator);
  return team->is_master() ? solve_as_master(*team, solve_on, instance, options)
                           : solve_as_slave(*team);
}

MEGURI_API Result bound_collectively(int communicator, const meguri::Instance& instance,
                                     const Options& options) {
  const std::unique_ptr<Team> team = Team::of(communicator);
  return team->is_master() ? solve_as_master(*team, bound_on, &instance, options)
                           : solve_as_slave(*team);
}

}  // namespace meguri::internal
