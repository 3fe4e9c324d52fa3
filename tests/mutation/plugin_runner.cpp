// Exits with 0 if the plugin's RTL equals the block's model, 1 on a mismatch and 2 on an error.
#include <dlfcn.h>

#include <cstdio>
#include <stdexcept>
#include <string>

#include "verify/regression.hpp"

int main(int argc, char** argv) try {
  using namespace tvchain;
  if (argc != 5) throw std::invalid_argument("usage: plugin_runner PLUGIN BLOCK SEED CYCLES");
  void* plugin = dlopen(argv[1], RTLD_NOW);
  const void* factory = plugin == nullptr ? nullptr : dlsym(plugin, "tvchain_plugin");
  if (factory == nullptr) throw std::runtime_error(dlerror());
  const verify::Result result =
      verify::run(verify::block(argv[2]), *static_cast<const RtlFactory*>(factory),
                  {.seed = std::stoull(argv[3]), .cycles = std::stoull(argv[4])});
  if (result.mismatch) std::puts(result.mismatch->describe().c_str());
  return result.mismatch ? 1 : 0;
} catch (const std::exception& error) {
  std::fprintf(stderr, "%s\n", error.what());
  return 2;
}
