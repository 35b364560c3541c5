#include "io/output_file.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <cstdio>
#include <system_error>
#include <utility>

#include "meguri/error.hpp"

namespace meguri::internal {
namespace {

namespace fs = std::filesystem;

void require(bool has_succeeded, const fs::path& path) {
  if (has_succeeded) return;
  const int error = errno;
  throw std::system_error(error, std::generic_category(), path.string() + ": cannot write it");
}

/// An open file; its errors name `shown`.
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
      require(written >= 0 || errno == EINTR, shown_);
      if (written > 0) content.remove_prefix(static_cast<std::size_t>(written));
    }
  }
  void sync() const { require(::fsync(number_) == 0 || errno == EINVAL, shown_); }

 private:
  int number_;
  fs::path shown_;
};

/// A new file beside its target, gone again unless it replaces the target.
class Draft {
 public:
  Draft(const fs::path& target, const fs::path& shown)
      : path_(unused_name(target)),
        file_(::open(path_.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666), shown) {}
  Draft(const Draft&) = delete;
  Draft& operator=(const Draft&) = delete;
  ~Draft() { ::unlink(path_.c_str()); }

  bool replace(const fs::path& target, std::string_view content) const {
    struct stat old {};
    if (::stat(target.c_str(), &old) == 0) ::chmod(path_.c_str(), old.st_mode & 0777);
    file_.write(content);
    file_.sync();
    return ::rename(path_.c_str(), target.c_str()) == 0;
  }

 private:
  static fs::path unused_name(const fs::path& target) {
    for (int attempt = 0;; ++attempt) {
      fs::path name = target.parent_path() / fmt::format(".meguri-{}-{}.tmp", ::getpid(), attempt);
      std::error_code ignored;
      if (!fs::exists(fs::symlink_status(name, ignored))) return name;
    }
  }

  fs::path path_;
  Descriptor file_;
};

fs::path follow(fs::path path) {
  std::error_code ignored;
  for (int hops = 0; hops < 40 && fs::is_symlink(path, ignored); ++hops) {
    path = path.parent_path() / fs::read_symlink(path, ignored);
  }
  const fs::path resolved = fs::weakly_canonical(fs::absolute(path, ignored), ignored);
  return resolved.empty() ? path : resolved;
}

}  // namespace

OutputFile::OutputFile(fs::path path) : path_(std::move(path)) {
  if (is_standard_output()) return;
  if (path_.empty()) throw InputError("an output file needs a name");
  std::error_code error;
  const fs::file_status status = fs::status(path_, error);
  if (fs::is_directory(status) || !path_.has_filename()) {
    throw InputError(fmt::format("{}: cannot write it: this is a folder", path_.string()));
  }
  is_stream_ = fs::is_other(status);
  target_ = follow(path_);
  try {
    require(::access(path_.c_str(), W_OK) == 0 || errno == ENOENT, path_);
    if (!is_stream_) const Draft trial(target_, path_);
  } catch (const std::system_error& failure) {
    throw InputError(failure.what());
  }
}

bool OutputFile::is_same_file(const fs::path& other) const {
  return !is_standard_output() && !is_stream_ && other != "-" && target_ == follow(other);
}

void OutputFile::write(std::string_view content) const {
  if (is_standard_output()) {
    Descriptor(::dup(STDOUT_FILENO), "standard output").write(content);
  } else if (is_stream_) {
    Descriptor(::open(path_.c_str(), O_WRONLY | O_CLOEXEC), path_).write(content);
  } else {
    const Draft draft(target_, path_);
    require(draft.replace(target_, content), path_);
  }
}

}  // namespace meguri::internal
