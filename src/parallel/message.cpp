#include "parallel/message.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>
#include <cstdint>
#include <streambuf>
#include <utility>

namespace meguri::internal {
namespace {

constexpr unsigned archive_flags = boost::archive::no_header | boost::archive::no_codecvt;

/// Appends each block in one step. A string stream would copy a large message several times.
class Appender : public std::streambuf {
 public:
  explicit Appender(Bytes& bytes) : bytes_(bytes) {}

 protected:
  std::streamsize xsputn(const char* data, std::streamsize size) override {
    bytes_.insert(bytes_.end(), data, data + size);
    return size;
  }

 private:
  Bytes& bytes_;
};

/// Reads the bytes where they lie.
class View : public std::streambuf {
 public:
  explicit View(const Bytes& bytes) {
    char* first = const_cast<char*>(bytes.data());
    setg(first, first, first + bytes.size());
  }
};

constexpr std::array<Axis, 3> axes{&Point::x, &Point::y, &Point::z};

enum class Coding : std::uint8_t { zero, differences, plain };

bool has_same_bits(double a, double b) {
  return std::bit_cast<std::int64_t>(a) == std::bit_cast<std::int64_t>(b);
}

/// Writes one coordinate of all points.
Coding put_axis(const std::vector<Point>& points, Axis axis, Bytes& bytes) {
  if (std::ranges::all_of(points, [&](const Point& p) { return has_same_bits(p.*axis, 0); }))
    return Coding::zero;
  bytes.reserve(3 * points.size());
  std::int64_t last = 0;
  const auto put_if_whole = [&](const Point& point) {
    const auto whole = std::abs(point.*axis) < 0x1p53 ? static_cast<std::int64_t>(point.*axis) : 0;
    put_signed(bytes, whole - std::exchange(last, whole));
    return has_same_bits(point.*axis, static_cast<double>(whole));
  };
  if (std::ranges::all_of(points, put_if_whole)) return Coding::differences;
  bytes.resize(points.size() * sizeof(double));
  for (std::size_t at = 0; at < points.size(); ++at)
    std::memcpy(&bytes[at * sizeof(double)], &(points[at].*axis), sizeof(double));
  return Coding::plain;
}

void take_axis(const Bytes& bytes, Coding coding, Axis axis, std::vector<Point>& points) {
  VarintReader reader(bytes);
  std::int64_t last = 0;
  for (std::size_t at = 0; at < points.size() && coding != Coding::zero; ++at) {
    if (coding == Coding::differences) {
      points[at].*axis = static_cast<double>(last += reader.take_signed());
    } else {
      std::memcpy(&(points[at].*axis), &bytes[at * sizeof(double)], sizeof(double));
    }
  }
}

}  // namespace

void transfer(boost::archive::binary_oarchive& archive, const std::vector<Point>& points) {
  archive << points.size();
  for (const Axis axis : axes) {
    Bytes bytes;
    const Coding coding = put_axis(points, axis, bytes);
    archive << coding << bytes;
  }
}

void transfer(boost::archive::binary_iarchive& archive, std::vector<Point>& points) {
  std::size_t size = 0;
  archive >> size;
  points.assign(size, {});
  Bytes bytes;
  for (const Axis axis : axes) {
    Coding coding{};
    archive >> coding >> bytes;
    take_axis(bytes, coding, axis, points);
  }
}

void transfer(boost::archive::binary_oarchive& archive, const Weights& weights) {
  archive << weights.values().size();
  if (!weights.values().empty())
    archive.save_binary(weights.values().data(), weights.values().size_bytes());
}

void transfer(boost::archive::binary_iarchive& archive, Weights& weights) {
  std::size_t size = 0;
  archive >> size;
  if (size == 0) return;
  std::vector<Length> values(size);
  archive.load_binary(values.data(), size * sizeof(Length));
  weights = Weights(std::move(values));
}

Bytes write_archive(const std::function<void(boost::archive::binary_oarchive&)>& write) {
  Bytes bytes;
  Appender buffer(bytes);
  boost::archive::binary_oarchive archive(buffer, archive_flags);
  write(archive);
  return bytes;
}

void read_archive(const Bytes& bytes,
                  const std::function<void(boost::archive::binary_iarchive&)>& read) {
  View buffer(bytes);
  boost::archive::binary_iarchive archive(buffer, archive_flags);
  read(archive);
}

}  // namespace meguri::internal
