#pragma once

#include "geometry/plane.hpp"
