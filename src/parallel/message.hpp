#pragma once

#include <boost/archive/binary_iarchive.hpp>
#include <boost/archive/binary_oarchive.hpp>
#include <boost/serialization/binary_object.hpp>
#include <boost/serialization/is_bitwise_serializable.hpp>
#include <boost/serialization/string.hpp>
#include <boost/serialization/vector.hpp>
#include <cstring>
#include <functional>
#include <tuple>
#include <type_traits>
#include <variant>
#include <vector>

#include "improve/pieces.hpp"
#include "meguri/result.hpp"
#include "model/tour.hpp"
#include "parallel/team.hpp"

namespace meguri::internal {

// Messages between ranks are packed by Boost.Serialization. Each type is described once, for both
// directions: plain data needs nothing, and any other type lists its members in a method
// `fields()`, or in an overload of `fields_of` if it should know nothing of messages.
//
// This header is slow to compile, so only the files that pack or unpack include it.

template <class T>
auto fields_of(T& value) -> decltype(value.fields()) {
  return value.fields();
}

// The structured bindings stop compiling when one of these types gains a member.

inline auto fields_of(Solution& solution) {
  auto& [tour, length, objective] = solution;
  return std::tie(tour, length, objective);
}

inline auto fields_of(Excerpt& excerpt) {
  auto& [cities, fixed_edges] = excerpt;
  return std::tie(cities, fixed_edges);
}

inline auto fields_of(StageRecord& stage) {
  auto& [name, seconds, length] = stage;
  return std::tie(name, seconds, length);
}

inline auto fields_of(RankRecord& rank) {
  auto& [host, busy_seconds, peak_memory_bytes, bytes_sent] = rank;
  return std::tie(host, busy_seconds, peak_memory_bytes, bytes_sent);
}

inline auto fields_of(Period& period) {
  auto& [activity, round, start, seconds, per_rank] = period;
  return std::tie(activity, round, start, seconds, per_rank);
}

inline auto fields_of(Itinerary& tour) {
  auto& [routes, is_open, length, objective, costs, arrivals] = tour;
  return std::tie(routes, is_open, length, objective, costs, arrivals);
}

inline auto fields_of(Result& result) {
  auto& [tour, instance, cities, method, seed, slaves, seconds, stopped_by, stages, trace, per_rank,
         islands, lower_bound, is_optimal, speeds, lost_ranks, timeline] = result;
  return std::tie(tour, instance, cities, method, seed, slaves, seconds, stopped_by, stages, trace,
                  per_rank, islands, lower_bound, is_optimal, speeds, lost_ranks, timeline);
}

template <class T>
concept HasFields = requires(T& value) {
  fields_of(value);
};

/// A structure that is sent as its bytes, since every rank runs the same program.
template <class T>
concept PlainData = std::is_class_v<T> && std::is_trivially_copyable_v<T>;

template <class T>
inline constexpr bool is_container = false;
template <>
inline constexpr bool is_container<Weights> = true;
template <class T>
inline constexpr bool is_container<std::vector<T>> = true;
template <class... T>
inline constexpr bool is_container<std::variant<T...>> = true;

/// A type that messages hold by value, and that Boost does not take for a primitive.
template <class T>
concept MessagePart = HasFields<T> || PlainData<T> || is_container<T>;

Bytes write_archive(const std::function<void(boost::archive::binary_oarchive&)>& write);
void read_archive(const Bytes& bytes,
                  const std::function<void(boost::archive::binary_iarchive&)>& read);

// The two large parts of an instance. Points go without a coordinate that is always 0, and whole
// coordinates go as differences, which are small for cities in the order of a tour.
void transfer(boost::archive::binary_oarchive& archive, const std::vector<Point>& points);
void transfer(boost::archive::binary_iarchive& archive, std::vector<Point>& points);
void transfer(boost::archive::binary_oarchive& archive, const Weights& weights);
void transfer(boost::archive::binary_iarchive& archive, Weights& weights);

// Plain data goes without an archive, which takes microseconds to set up.

template <class T>
Bytes pack(const T& value) {
  if constexpr (std::is_trivially_copyable_v<T>) {
    const auto* first = reinterpret_cast<const char*>(&value);
    return {first, first + sizeof value};
  } else {
    return write_archive([&](auto& archive) { archive << value; });
  }
}

template <class T>
void unpack_into(const Bytes& bytes, T& value) {
  if constexpr (std::is_trivially_copyable_v<T>) {
    std::memcpy(static_cast<void*>(&value), bytes.data(), sizeof value);
  } else {
    read_archive(bytes, [&](auto& archive) { archive >> value; });
  }
}

template <class T>
T unpack(const Bytes& bytes) {
  T value{};
  unpack_into(bytes, value);
  return value;
}

}  // namespace meguri::internal

namespace boost::serialization {

// Messages hold no pointers and are never stored, so their types need no addresses tracked and no
// versions. Boost would otherwise compile several singleton classes for each.

template <meguri::internal::MessagePart T>
struct implementation_level_impl<const T> : mpl::int_<object_serializable> {};

template <meguri::internal::MessagePart T>
struct tracking_level_impl<const T> : mpl::int_<track_never> {};

template <class Archive, meguri::internal::HasFields T>
void serialize(Archive& archive, T& value, unsigned /*version*/) {
  std::apply([&](auto&... field) { ((archive & field), ...); }, meguri::internal::fields_of(value));
}

template <class Archive, meguri::internal::PlainData T>
void serialize(Archive& archive, T& value, unsigned /*version*/) {
  archive& make_binary_object(&value, sizeof value);
}

template <class Archive>
void serialize(Archive& archive, std::vector<meguri::internal::Point>& points,
               unsigned /*version*/) {
  meguri::internal::transfer(archive, points);
}

template <class Archive>
void serialize(Archive& archive, meguri::internal::Weights& weights, unsigned /*version*/) {
  meguri::internal::transfer(archive, weights);
}

/// Lets a vector of plain data be copied in one block.
template <meguri::internal::PlainData T>
struct is_bitwise_serializable<T> : mpl::true_ {};

/// Boost has this only from 1.84 on.
template <class Archive, class... T>
requires(!meguri::internal::PlainData<std::variant<T...>>) void serialize(Archive& archive,
                                                                          std::variant<T...>& value,
                                                                          unsigned /*version*/) {
  std::size_t index = value.index();
  archive& index;
  if constexpr (Archive::is_loading::value)
    ((index-- == 0 ? void(value.template emplace<T>()) : void()), ...);
  std::visit([&](auto& held) { archive& held; }, value);
}

}  // namespace boost::serialization
