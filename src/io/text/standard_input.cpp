#include "io/text/text.hpp"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <cstdlib>
#include <string>
#include <system_error>

namespace meguri::internal {
namespace {

constexpr const char* stdin_variable = "MEGURI_STDIN";

bool is_set(const char* variable) { return std::getenv(variable) != nullptr; }

bool is_piped_input(const std::filesystem::path& path) {
  struct stat input {};
  struct stat file {};
  if (::fstat(STDIN_FILENO, &input) != 0 || S_ISREG(input.st_mode)) return false;
  return path == "-" || (::stat(path.c_str(), &file) == 0 && file.st_dev == input.st_dev &&
                         file.st_ino == input.st_ino);
}

}  // namespace

void adopt_named_input() {
  const char* name = std::getenv(stdin_variable);
  if (name == nullptr) return;
  // Without O_NONBLOCK, opening a named pipe would wait for a writer that may have finished.
  const int input = ::open(name, O_RDONLY | O_NONBLOCK | O_CLOEXEC);
  if (input < 0 || ::fcntl(input, F_SETFL, 0) != 0 || ::dup2(input, STDIN_FILENO) < 0) {
    throw std::system_error(errno, std::generic_category(),
                            std::string("cannot read standard input from ") + name);
  }
  if (input != STDIN_FILENO) ::close(input);
}

bool may_be_garbled(const std::filesystem::path& path, std::size_t bytes) {
  // A full pipe has 16 pages of 4 KiB, each at least half full.
  constexpr std::size_t min_bytes_in_full_pipe = 32 << 10;
  const bool is_under_open_mpi_5 = is_set("PRTE_LAUNCHED");
  return bytes >= min_bytes_in_full_pipe && is_under_open_mpi_5 && !is_set(stdin_variable) &&
         is_piped_input(path);
}

}  // namespace meguri::internal
