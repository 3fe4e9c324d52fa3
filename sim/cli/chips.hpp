// The I2C chips that the command can build, under any engine. Only chips.cpp includes their
// headers.
#pragma once

#include <memory>
#include <span>
#include <string_view>
#include <vector>

#include "cli/settings.hpp"
#include "harness/lockstep.hpp"
#include "media/io/json.hpp"
#include "set/i2c_master.hpp"
#include "set/receiver.hpp"

namespace tvchain::cli {

std::span<const RegisterMap> register_maps();

struct BusOutcome {
  std::vector<I2cResult> results;
  media::Json fields;  ///< name to value, after the last transfer
};

/// Sends transfers to one of `register_maps()`, fresh from reset.
BusOutcome talk_to(const RegisterMap& map, Bench& bench, const std::vector<I2cTransfer>& transfers);

/// The default comes first.
std::vector<std::string_view> receiver_names();
std::unique_ptr<Receiver> make_receiver(std::string_view chip, Bench& bench,
                                        const ReceiverOptions& options);

}  // namespace tvchain::cli
