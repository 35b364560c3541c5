#pragma once

#include <cstddef>
#include <string>
#include <tuple>
#include <type_traits>
#include <utility>
#include <variant>
#include <vector>

#include "core/instance.hpp"
#include "meguri/result.hpp"

namespace meguri::internal {

using Bytes = std::vector<char>;

/// A structure that is not plain data travels by listing its members in `fields()`, or here.
template <class T>
auto fields_of(T& value) -> decltype(value.fields()) {
  return value.fields();
}
inline auto fields_of(StageRecord& stage) {
  return std::tie(stage.name, stage.seconds, stage.length);
}
inline auto fields_of(RankRecord& rank) {
  return std::tie(rank.host, rank.busy_seconds, rank.peak_memory_bytes, rank.bytes_sent);
}

template <class T>
concept HasFields = requires(T& value) {
  fields_of(value);
};

/// Packs values for another rank of the same program. Arrays of plain data are copied whole.
class Packer {
 public:
  template <class T>
  void put(const T& value) {
    if constexpr (HasFields<T>) {
      std::apply([&](const auto&... field) { (put(field), ...); },
                 fields_of(const_cast<T&>(value)));
    } else {
      static_assert(std::is_trivially_copyable_v<T>);
      append(&value, sizeof value);
    }
  }

  template <class T>
  void put(const std::vector<T>& values) {
    put(values.size());
    if constexpr (std::is_trivially_copyable_v<T>) {
      append(values.data(), values.size() * sizeof(T));
    } else {
      for (const T& value : values) put(value);
    }
  }

  template <class... T>
  void put(const std::variant<T...>& value) {
    put(value.index());
    std::visit([&](const auto& held) { put(held); }, value);
  }

  void put(const std::string& text) { put(Bytes(text.begin(), text.end())); }

  void put(const Instance& instance) {
    put(instance.metric());
    put(instance.size());
    put(instance.points());
    put(instance.weights());
    put(instance.fixed_edges());
    put(instance.open_end());
    put(instance.open_end_distance());
  }

  Bytes take() { return std::move(bytes_); }

 private:
  void append(const void* data, std::size_t size);

  Bytes bytes_;
};

class Unpacker {
 public:
  explicit Unpacker(const Bytes& bytes) : bytes_(bytes) {}

  template <class T>
  T take() {
    T value{};
    get(value);
    return value;
  }

 private:
  template <class T>
  void get(T& value) {
    if constexpr (HasFields<T>) {
      std::apply([&](auto&... field) { (get(field), ...); }, fields_of(value));
    } else {
      extract(&value, sizeof value);
    }
  }

  template <class T>
  void get(std::vector<T>& values) {
    values.resize(take<std::size_t>());
    if constexpr (std::is_trivially_copyable_v<T>) {
      extract(values.data(), values.size() * sizeof(T));
    } else {
      for (T& value : values) get(value);
    }
  }

  template <class... T>
  void get(std::variant<T...>& value) {
    auto index = take<std::size_t>();
    ((index-- == 0 ? get(value.template emplace<T>()) : void()), ...);
  }

  void get(std::string& text) {
    const auto bytes = take<Bytes>();
    text.assign(bytes.begin(), bytes.end());
  }

  void get(Instance& instance) {
    const auto metric = take<Metric>();
    const auto size = take<City>();
    auto points = take<std::vector<Point>>();
    auto weights = take<std::vector<Length>>();
    instance = metric == Metric::matrix ? Instance(size, std::move(weights))
                                        : Instance(metric, std::move(points));
    for (const Edge& edge : take<std::vector<Edge>>()) instance.fix(edge);
    const auto open_end = take<City>();
    const auto distance = take<Length>();
    if (open_end != no_city) instance.set_open_end(open_end, distance);
  }

  void extract(void* data, std::size_t size);

  const Bytes& bytes_;
  std::size_t next_ = 0;
};

template <class T>
Bytes pack(const T& value) {
  Packer packer;
  packer.put(value);
  return packer.take();
}

template <class T>
T unpack(const Bytes& bytes) {
  return Unpacker(bytes).take<T>();
}

}  // namespace meguri::internal
