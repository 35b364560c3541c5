#include "io/write/output_claim.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>
#include <zlib.h>

#include <cerrno>
#include <string>

#include "meguri/error.hpp"

namespace meguri::internal {
namespace {

/// A hash stands for a name that is nearly as long as a name can be.
std::filesystem::path lock_beside(const std::filesystem::path& target) {
  constexpr std::size_t longest_name = 200;
  std::string name = target.filename().string();
  if (name.size() > longest_name)
    name = fmt::format("meguri-{:08x}",
                       crc32_z(0, reinterpret_cast<const Bytef*>(name.data()), name.size()));
  return target.parent_path() / ("." + name + ".lock");
}

bool is_still_named(int descriptor, const std::filesystem::path& path) {
  struct stat opened {};
  struct stat named {};
  return ::fstat(descriptor, &opened) == 0 && ::stat(path.c_str(), &named) == 0 &&
         opened.st_ino == named.st_ino;
}

}  // namespace

OutputClaim::OutputClaim(const std::optional<OutputFile>& file) {
  constexpr int most_tries = 10;
  if (!file || !file->is_replaceable()) return;
  path_ = lock_beside(file->target());
  // A run that ends removes its lock's file, perhaps just after this one has opened it.
  for (int tries = 0; tries < most_tries && descriptor_ < 0; ++tries) {
    int opened = ::open(path_.c_str(), O_RDWR | O_CREAT | O_NOFOLLOW | O_CLOEXEC, 0666);
    if (opened < 0) opened = ::open(path_.c_str(), O_RDONLY | O_NOFOLLOW | O_CLOEXEC);
    if (opened < 0) return;
    const bool is_taken = ::flock(opened, LOCK_EX | LOCK_NB) != 0 && errno == EWOULDBLOCK;
    if (!is_taken && is_still_named(opened, path_)) {
      descriptor_ = opened;
    } else {
      ::close(opened);
    }
    if (is_taken) {
      throw InputError(
          fmt::format("{}: another run is writing it; wait for that to end, or choose another name",
                      file->path().string()));
    }
  }
}

OutputClaim::~OutputClaim() {
  if (descriptor_ < 0) return;
  ::unlink(path_.c_str());
  ::close(descriptor_);
}

}  // namespace meguri::internal
