#pragma once

#include <filesystem>

namespace meguri::internal {

/// If the environment variable MEGURI_STDIN names a file or a pipe, opens that as standard input.
/// scripts/run sets the variable so that its input bypasses mpirun. Throws std::system_error.
void adopt_named_input();

/// Whether `bytes` bytes read from `path` may have been corrupted by mpirun. Several releases of
/// Open MPI 5 duplicate parts of the standard input they forward once the pipe has filled up.
bool may_be_garbled(const std::filesystem::path& path, std::size_t bytes);

}  // namespace meguri::internal
