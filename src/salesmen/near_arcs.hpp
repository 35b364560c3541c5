#pragma once

#include "salesmen/linked_routes.hpp"
