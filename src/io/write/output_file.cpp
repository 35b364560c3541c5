#include "io/write/output_file.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <poll.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <cstdio>
#include <fstream>
#include <random>
#include <system_error>
#include <utility>

#include "io/cells/strings.hpp"
#include "meguri/error.hpp"

namespace meguri::internal {
namespace {

namespace fs = std::filesystem;

void require(bool has_succeeded, const fs::path& path) {
  if (has_succeeded) return;
  const int error = errno;
  throw std::system_error(error, std::generic_category(), path.string() + ": cannot write it");
}

/// Owns a file descriptor. `shown` is the name used in error messages.
class Descriptor {
 public:
  Descriptor(int number, fs::path shown) : number_(number), shown_(std::move(shown)) {
    require(number_ >= 0, shown_);
  }
  Descriptor(const Descriptor&) = delete;
  Descriptor& operator=(const Descriptor&) = delete;
  ~Descriptor() { ::close(number_); }

  void write(std::string_view content) const {
    while (!content.empty()) {
      const ssize_t written = ::write(number_, content.data(), content.size());
      require(written >= 0 || errno == EINTR || errno == EAGAIN, shown_);
      if (written >= 0) {
        content.remove_prefix(static_cast<std::size_t>(written));
      } else {  // An inherited pipe may be non-blocking.
        pollfd room{number_, POLLOUT, 0};
        ::poll(&room, 1, -1);
      }
    }
  }
  void sync() const { require(::fsync(number_) == 0 || errno == EINVAL, shown_); }

 private:
  int number_;
  fs::path shown_;
};

/// Flushes a folder so that a rename in it survives a crash. Errors are ignored: some file systems
/// cannot do this, and the renamed file is complete either way.
void sync_folder(const fs::path& folder) {
  const int number = ::open(folder.c_str(), O_RDONLY | O_DIRECTORY | O_CLOEXEC);
  if (number < 0) return;
  ::fsync(number);
  ::close(number);
}

/// A temporary file in the target's folder. It is deleted unless replace() renames it to the
/// target.
class TemporaryFile {
 public:
  TemporaryFile(const fs::path& target, const fs::path& shown)
      : file_(create_in(target.parent_path()), shown) {}
  TemporaryFile(const TemporaryFile&) = delete;
  TemporaryFile& operator=(const TemporaryFile&) = delete;
  ~TemporaryFile() {
    if (!path_.empty()) ::unlink(path_.c_str());
  }

  bool replace(const fs::path& target, std::string_view content) {
    struct stat old {};
    if (::stat(target.c_str(), &old) == 0) ::chmod(path_.c_str(), old.st_mode & 0777);
    file_.write(content);
    file_.sync();
    if (::rename(path_.c_str(), target.c_str()) != 0) return false;
    path_.clear();
    sync_folder(target.parent_path());
    return true;
  }

 private:
  int create_in(const fs::path& folder) {
    while (true) {
      path_ = folder / fmt::format(".meguri-{}.tmp", unique_word());
      const int number = ::open(path_.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
      if (number >= 0 || errno != EEXIST) return number;
    }
  }

  fs::path path_;
  Descriptor file_;
};

constexpr int most_links = 40;

fs::path resolve_links(fs::path path) {
  std::error_code ignored;
  for (int hops = 0; hops < most_links && fs::is_symlink(path, ignored); ++hops) {
    path = path.parent_path() / fs::read_symlink(path, ignored);
  }
  const fs::path resolved = fs::weakly_canonical(fs::absolute(path, ignored), ignored);
  return resolved.empty() ? path : resolved;
}

/// Returns the entry of /proc/PID/fd that a name such as /dev/stdout links to, or an empty path.
fs::path descriptor_link(fs::path path) {
  std::error_code ignored;
  for (int hops = 0; hops < most_links && fs::is_symlink(path, ignored); ++hops) {
    const fs::path folder = fs::canonical(fs::absolute(path, ignored).parent_path(), ignored);
    if (folder.string().starts_with("/proc/") && folder.filename() == "fd")
      return folder / path.filename();
    path = folder / fs::read_symlink(path, ignored);
  }
  return {};
}

bool is_mount_point(const fs::path& path) {
  std::string escaped;  // The path as /proc/self/mounts spells it.
  for (const char letter : path.string()) {
    const bool is_plain = std::string_view(" \t\n\\").find(letter) == npos;
    escaped += is_plain ? std::string(1, letter) : fmt::format("\\{:03o}", int{letter});
  }
  std::ifstream mounts("/proc/self/mounts");
  for (std::string line; std::getline(mounts, line);) {
    if (line.find(" " + escaped + " ") == line.find(' ')) return true;
  }
  return false;
}

/// Throws InputError if a rename over `target` would fail, which can happen even with write
/// permission on the file and its folder.
void require_replaceable(const fs::path& target, const fs::path& shown) {
  const auto refuse = [&](std::string_view cause) {
    throw InputError(fmt::format("{}: cannot replace it: {}", shown.string(), cause));
  };
  std::error_code ignored;
  if (!fs::is_regular_file(target, ignored)) return;
  if (is_mount_point(target))
    refuse("the file is mounted by itself; mount its folder, or choose another name");
  // rmdir never removes a file, but Linux first checks for delete permission, which rename also
  // needs.
  if (::rmdir(target.c_str()) != 0 && errno == EPERM)
    refuse("it is another user's in a sticky folder, or append-only; choose another name");
}

}  // namespace

std::string unique_word() {
  std::random_device entropy;
  return fmt::format("{:08x}{:08x}", entropy(), entropy());
}

OutputFile::OutputFile(fs::path path) : path_(std::move(path)) {
  if (is_standard_output()) return;
  if (path_.empty()) throw InputError("an output file needs a name");
  std::error_code error;
  const fs::file_status status = fs::status(path_, error);
  if (fs::is_directory(status) || !path_.has_filename()) {
    throw InputError(fmt::format("{}: cannot write it: this is a folder", path_.string()));
  }
  const fs::path link = descriptor_link(path_);
  is_stream_ = fs::is_other(status) || !link.empty();
  target_ = resolve_links(path_);
  if (!link.empty() && link.parent_path() == fs::canonical("/proc/self/fd", error)) {
    descriptor_ = std::stoi(link.filename().string());
    if ((::fcntl(*descriptor_, F_GETFL) & O_ACCMODE) == O_RDONLY)
      throw InputError(fmt::format("{}: cannot write it: it is open for reading", path_.string()));
    return;
  }
  try {
    require(::access(path_.c_str(), W_OK) == 0 || errno == ENOENT, path_);
    if (is_stream_) return;
    const TemporaryFile probe(target_, path_);
    require_replaceable(target_, path_);
  } catch (const std::system_error& failure) {
    throw InputError(failure.what());
  }
}

bool OutputFile::is_same_file(const fs::path& other) const {
  std::error_code ignored;
  const bool holds_data = !is_stream_ || fs::is_regular_file(target_, ignored);
  return !is_standard_output() && holds_data && other != "-" && target_ == resolve_links(other);
}

void OutputFile::write(std::string_view content) const {
  if (is_standard_output()) {
    Descriptor(::dup(STDOUT_FILENO), "standard output").write(content);
  } else if (descriptor_) {
    Descriptor(::dup(*descriptor_), path_).write(content);
  } else if (is_stream_) {
    Descriptor(::open(path_.c_str(), O_WRONLY | O_APPEND | O_CLOEXEC), path_).write(content);
  } else {
    TemporaryFile temporary(target_, path_);
    require(temporary.replace(target_, content), path_);
  }
}

}  // namespace meguri::internal
