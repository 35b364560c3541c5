#include "model/weights.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <unistd.h>

#include <algorithm>
#include <filesystem>
#include <mutex>
#include <random>
#include <string>
#include <system_error>
#include <utility>

namespace meguri::internal {

/// Either a vector, some of whose pages may be those of a shared file, or a mapping of such a file.
class Weights::Storage {
 public:
  explicit Storage(std::vector<Length> values) : own_(std::move(values)), values_(own_) {}
  explicit Storage(std::vector<double> room)
      : room_(std::move(room)),
        values_(std::launder(reinterpret_cast<Length*>(room_.data())), room_.size()) {}
  explicit Storage(std::span<char> mapping) : mapped_(mapping) {}
  Storage(const Storage&) = delete;
  Storage& operator=(const Storage&) = delete;

  ~Storage() {
    if (address_) ::close(address_->descriptor);
    if (mapped_.empty()) return;
    if (values_.empty()) {
      ::munmap(mapped_.data(), mapped_.size());
    } else {  // The allocator must get ordinary pages back.
      // NOLINTNEXTLINE(bugprone-unused-return-value): nothing could be done about a failure.
      static_cast<void>(::mmap(mapped_.data(), mapped_.size(), PROT_READ | PROT_WRITE,
                               MAP_FIXED | MAP_PRIVATE | MAP_ANONYMOUS, -1, 0));
    }
  }

  std::span<const Length> values() const { return values_; }

  std::optional<WeightsAddress> share(const std::function<void()>& meanwhile) {
    std::call_once(once_, [&] {
      if (!values_.empty()) move_into_file(meanwhile);
    });
    return address_;
  }

 private:
  /// Each block's pages are replaced as soon as it is copied, so the matrix is never held twice.
  void move_into_file(const std::function<void()>& meanwhile) {
    constexpr std::size_t block = std::size_t{1} << 24;
    const auto page = static_cast<std::size_t>(::sysconf(_SC_PAGESIZE));
    auto* const bytes = reinterpret_cast<char*>(values_.data());
    WeightsAddress address{::getpid(), -1, reinterpret_cast<std::uintptr_t>(bytes) % page};
    // The file's pages line up with the vector's. Beyond the limit, a write would raise a signal.
    const std::size_t end = address.offset + values_.size() * sizeof(Length);
    if (rlimit most{}; ::getrlimit(RLIMIT_FSIZE, &most) != 0 || most.rlim_cur < end) return;
    std::random_device entropy;
    fmt::format_to(address.name.data(), "meguri-{:08x}{:08x}", entropy(), entropy());
    const int file = address.descriptor = ::memfd_create(address.name.data(), MFD_CLOEXEC);
    if (file < 0) return;
    const auto in_vector = [&](std::size_t place) { return bytes + (place - address.offset); };
    const std::size_t first_page = (address.offset + page - 1) / page * page;
    for (std::size_t copied = address.offset; copied < end; meanwhile()) {
      const ssize_t written = ::pwrite(file, in_vector(copied), std::min(block, end - copied),
                                       static_cast<off_t>(copied));
      if (written <= 0) return static_cast<void>(::close(file));
      copied += static_cast<std::size_t>(written);
      const std::size_t from = first_page + mapped_.size();
      const std::size_t to = copied / page * page;
      if (to > from && ::mmap(in_vector(from), to - from, PROT_READ, MAP_FIXED | MAP_SHARED, file,
                              static_cast<off_t>(from)) != MAP_FAILED)
        mapped_ = {in_vector(first_page), to - first_page};
    }
    address_ = address;
  }

  std::vector<Length> own_;
  std::vector<double> room_;  // Lengths have taken the place of its numbers.
  std::span<Length> values_;  // In one of the two.
  std::span<char> mapped_;
  std::once_flag once_;
  std::optional<WeightsAddress> address_;
};

Weights::Weights(std::vector<Length> values)
    : storage_(std::make_shared<Storage>(std::move(values))), values_(storage_->values()) {}

Weights Weights::recycling(std::vector<double> room) {
  Weights weights;
  weights.storage_ = std::make_shared<Storage>(std::move(room));
  weights.values_ = weights.storage_->values();
  return weights;
}

std::optional<WeightsAddress> Weights::share(const std::function<void()>& meanwhile) const {
  return storage_ ? storage_->share(meanwhile) : std::nullopt;
}

std::optional<Weights> Weights::map(const WeightsAddress& address, std::size_t size) {
  const std::string link = fmt::format("/proc/{}/fd/{}", address.process, address.descriptor);
  std::error_code ignored;
  if (!std::filesystem::read_symlink(link, ignored)
           .string()
           .starts_with(fmt::format("/memfd:{}", address.name.data())))
    return std::nullopt;
  const int file = ::open(link.c_str(), O_RDONLY | O_CLOEXEC);
  if (file < 0) return std::nullopt;
  const std::size_t bytes = address.offset + size * sizeof(Length);
  void* const mapping = ::mmap(nullptr, bytes, PROT_READ, MAP_SHARED, file, 0);
  ::close(file);
  if (mapping == MAP_FAILED) return std::nullopt;
  auto* const first = static_cast<char*>(mapping);
  Weights weights;
  weights.storage_ = std::make_shared<Storage>(std::span(first, bytes));
  weights.values_ = {reinterpret_cast<const Length*>(first + address.offset), size};
  return weights;
}

}  // namespace meguri::internal
