#pragma once

#include "directed/arc_graph.hpp"
