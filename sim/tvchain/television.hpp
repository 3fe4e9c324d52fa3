// The television, the encoder and the instruments; see docs/library.md. Link tvchain::television.
#pragma once

#include "instruments/measure_page.hpp"
#include "media/pictures/png.hpp"
#include "set/chain.hpp"
#include "set/composite_encoder.hpp"
#include "set/measure.hpp"
#include "set/picture_difference.hpp"
#include "set/receivers.hpp"
#include "set/register_maps.hpp"
#include "set/rf_receiver.hpp"
#include "set/television.hpp"
#include "set/test_pictures.hpp"
#include "set/vga_monitor.hpp"
