#pragma once

#include <mpi.h>

#include "meguri/meguri.hpp"

namespace meguri {

namespace internal {
MEGURI_API Result solve_collectively(MPI_Fint communicator, const Instance* instance,
                                     const Options& options);
MEGURI_API Result bound_collectively(MPI_Fint communicator, const Instance& instance,
                                     const Options& options);
}  // namespace internal

// Solving on the caller's communicator, whose messages these never touch. Rank 0 calls `solve`.
// Every other rank calls `solve` too, whose arguments are then ignored, or `assist`. All get the
// same result.
//
// If the input is bad, no tour is found, a file cannot be written or a callback throws, then every
// rank throws, and the communicator can be used again. Rank 0 throws the error itself. The others
// throw an InputError, InvalidTour or NoTourFound if it is one, and otherwise a std::runtime_error,
// with the same text if it has one.
//
// If a rank other than 0 hangs, or dies under a fault-tolerant MPI, the others finish without it
// and name it in `Result::lost_ranks`. No collective call on the communicator can succeed after
// that, so the caller should save what it needs and abort the job.
//
// A rank throws alone only if it fails while the ranks work together, as for want of memory. The
// others may then wait for ever, so after an error that it does not expect, such as
// std::bad_alloc, the caller should abort the job.

inline Result solve(const Instance& instance, const Options& options, MPI_Comm communicator) {
  return internal::solve_collectively(MPI_Comm_c2f(communicator), &instance, options);
}

/// Called like `solve`. A rank that assists finds the answer in `Result::lower_bound`.
inline Amount bound(const Instance& instance, const Options& options, MPI_Comm communicator) {
  return internal::bound_collectively(MPI_Comm_c2f(communicator), instance, options)
      .lower_bound.value();
}

/// For a rank other than 0, which need not hold the instance.
inline Result assist(MPI_Comm communicator) {
  return internal::solve_collectively(MPI_Comm_c2f(communicator), nullptr, {});
}

}  // namespace meguri
