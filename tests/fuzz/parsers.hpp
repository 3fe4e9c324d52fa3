// What must hold of each parser, for any input.
#pragma once

#include <string_view>

namespace tvchain::test {

/// `parser` is a folder of seeds/. True when it takes `bytes` and false when it
/// refuses them properly. Throws when a result is out of range or does not survive being written
/// and read again, and when a refusal is of the wrong type or not one line.
bool check_parser(std::string_view parser, std::string_view bytes);

}  // namespace tvchain::test
