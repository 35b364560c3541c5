#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <vector>

#include "model/types.hpp"
#include "support/prefetch.hpp"

namespace meguri::internal {

/// One of the two places at which a city holds an edge of its tour: 2 × city, plus 0 or 1. A port
/// keeps its number when the tour changes its direction there.
using Port = std::int32_t;

inline City city_of(Port port) { return port >> 1; }
inline Port first_port(City city) { return 2 * city; }
/// The other port of the same city.
inline Port opposite(Port port) { return port ^ 1; }

/// An edge, as the two ports that it joins.
struct Joint {
  Port a = 0;
  Port b = 0;
};

/// The order in which a tour passes its cities and their ports.
///
/// In a plain array, an exchange of a few edges moves a large part of all cities. Here the array
/// stays as it is, and the tour is a chain of its segments, each read forwards or backwards. An
/// exchange splits a few segments and renumbers others, in about √n steps. Once there are too many
/// segments, the array is written anew.
class TourOrder {
 public:
  /// The tour enters each city by its first port.
  explicit TourOrder(Tour tour);

  City size() const { return count(cities_); }
  Tour tour() const;

  /// Counts the ports along the tour, from 0. The tour enters the city at position p by the port of
  /// rank 2p, and leaves it by that of rank 2p + 1.
  Position rank(Port port) const {
    const Home home = homes_[city_of(port)];
    const Numbering& numbering = numberings_[home >> segment_shift];
    const auto in_block = static_cast<Position>((home & port_mask) ^ (port & 1));
    return numbering.offset + (in_block ^ numbering.mirror);
  }
  Position position(City city) const { return rank(first_port(city)) >> 1; }
  /// The port by which the tour leaves the city.
  Port exit(City city) const { return first_port(city) + (~rank(first_port(city)) & 1); }

  /// Asks the processor to load what `rank` needs for these cities.
  void prefetch(Slice cities) const {
    prefetch_all(std::span(homes_).subspan(cities.first, cities.size()));
    prefetch_all(std::span(numberings_));
  }

  /// Writes that many cities to `out`, going along the tour from the city that `entrance` leads
  /// into.
  void list_from(Port entrance, City cities, City* out) const;

  /// Puts these edges in place of those that their ports held. If two name the same port, the later
  /// holds. Both ends of each removed edge must be named, and the result must be one cycle.
  void rejoin(std::span<const Joint> joints);

 private:
  /// From the highest bits down: a city's segment, its index in its block of the array, and whether
  /// its first port faces the end of the array.
  using Home = std::uint32_t;
  /// 2 × a segment, plus 1 for the end that is later in the array.
  using End = std::int32_t;

  static constexpr int segment_shift = 9;
  static constexpr Home port_mask = (1U << segment_shift) - 1;
  static constexpr City cities_in_block = 1 << (segment_shift - 1);

  /// Turns the low bits of a home into a rank.
  struct Numbering {
    Position offset = 0;
    Position mirror = 0;  // All ones if the segment is read backwards.
  };

  /// A part of one block of the array.
  struct Segment {
    Slice indices;
    std::array<End, 2> joined;  // The end that each of its two ends is joined to.
  };

  struct Cut {
    Position rank = 0;
    Port exit = 0;
  };

  End end_at(Port port) const {
    const Home home = homes_[city_of(port)];
    return static_cast<End>(2 * (home >> segment_shift) + ((home ^ port) & 1));
  }
  End& joined(End end) { return segments_[end >> 1].joined[end & 1]; }
  Position index_of(City city) const;
  void divide_into_blocks();
  void split(int segment, Position index);
  void renumber(End after, Position position, City cities);
  void rewrite();

  Tour cities_;
  std::vector<Home> homes_;  // By city.
  std::vector<Numbering> numberings_;
  std::vector<Segment> segments_;
  int most_segments_;
  std::vector<Cut> cuts_;
};

}  // namespace meguri::internal
