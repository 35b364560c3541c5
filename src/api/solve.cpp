#include <cstdint>
#include <memory>
#include <stdexcept>
#include <string>
#include <tuple>
#include <utility>

#include "api/solve_on.hpp"
#include "parallel/slave.hpp"

namespace meguri {

Result solve(const Instance& instance, const Options& options) {
  const std::unique_ptr<internal::Team> team = internal::Team::alone();
  internal::Master master(*team);
  return solve_on(master, instance, options);
}

namespace internal {
namespace {

/// What the master tells all ranks at the end.
struct Verdict {
  enum class Kind : std::uint8_t { result, bad_input, failure };

  Kind kind = Kind::result;
  std::string message;
  Result result;

  auto fields() {
    auto& [routes, is_open, length, objective, costs] = result.tour;
    return std::tie(kind, message, routes, is_open, length, objective, costs, result.instance,
                    result.cities, result.method, result.seed, result.slaves, result.seconds,
                    result.stopped_by, result.stages, result.trace, result.per_rank);
  }
};

Result lead(Team& team, const meguri::Instance* instance, const Options& options) {
  Master master(team);
  const auto announce = [&](const Verdict& verdict) {
    if (master.has_slaves_at_work()) return;
    master.dismiss();
    Bytes bytes = pack(verdict);
    team.convene(team.size());
    team.broadcast(bytes, master_rank);
  };
  Verdict verdict;
  try {
    if (instance == nullptr) throw InputError("rank 0 must call solve, not assist");
    verdict.result = solve_on(master, *instance, options);
  } catch (const std::exception& error) {
    const bool is_input = dynamic_cast<const InputError*>(&error) != nullptr;
    announce({is_input ? Verdict::Kind::bad_input : Verdict::Kind::failure, error.what(), {}});
    throw;
  } catch (...) {
    announce({Verdict::Kind::failure, "a callback on rank 0 failed", {}});
    throw;
  }
  announce(verdict);
  return std::move(verdict.result);
}

Result follow(Team& team) {
  serve(team);
  Bytes bytes;
  team.convene(team.size());
  team.broadcast(bytes, master_rank);
  auto verdict = unpack<Verdict>(bytes);
  if (verdict.kind == Verdict::Kind::bad_input) throw InputError(verdict.message);
  if (verdict.kind == Verdict::Kind::failure) throw std::runtime_error(verdict.message);
  return std::move(verdict.result);
}

}  // namespace

/// <meguri/mpi.hpp> declares this; MPI's Fortran handles are `int`.
MEGURI_API Result solve_collectively(int communicator, const meguri::Instance* instance,
                                     const Options& options) {
  const std::unique_ptr<Team> team = Team::of(communicator);
  return team->is_master() ? lead(*team, instance, options) : follow(*team);
}

}  // namespace internal

}  // namespace meguri
