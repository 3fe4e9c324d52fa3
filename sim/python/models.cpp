// The chips' models, by their pins.
#include <stdexcept>

#include "python/binding.hpp"
#include "python/chips.hpp"

namespace tvchain::python {
namespace {

nb::list pin_rows(const std::vector<PinInfo>& pins) {
  nb::list rows;
  for (const PinInfo& pin : pins) {
    rows.append(nb::make_tuple(pin.port, pin.bits, pin.lowest(), pin.highest(), pin.rest));
  }
  return rows;
}

/// Gives `count` samples of each output in turn. An input of one sample is held.
std::vector<Sample> run_chip(AnyCore& core, const std::vector<Vector<Sample>>& inputs,
                             std::size_t count) {
  if (inputs.size() != core.pinout().inputs.size()) {
    throw std::invalid_argument("every input needs its samples");
  }
  std::vector<In> in;
  for (const Vector<Sample>& input : inputs) {
    if (input.size() != 1 && input.size() != count) {
      throw std::invalid_argument("the inputs differ in length");
    }
    in.push_back(input.size() == 1 ? In(*input.data()) : In(input.data()));
  }
  std::vector<Out> out(core.pinout().outputs.size());
  std::vector<Sample> samples(out.size() * count);
  for (std::size_t i = 0; i < out.size(); ++i) out[i] = samples.data() + i * count;
  core.process(in, out, count);
  return samples;
}

}  // namespace

void bind_models(nb::module_& module) {
  using Self = Guarded<MadeChip>;
  module.def("chips", chip_names);
  nb::class_<Self>(module, "Model")
      .def("__init__",
           [](Self* self, const std::string& name, const NamedValues& parameters) {
             new (self) Self(std::in_place, make_chip(name, parameters));
           })
      .def("describe",
           [](Self& self) {
             // Neither the pins nor the parameters ever change.
             const MadeChip& made = *self.use([](MadeChip& chip) { return &chip; });
             return nb::make_tuple(made.parameters, pin_rows(made.core->pinout().inputs),
                                   pin_rows(made.core->pinout().outputs));
           })
      .def("reset", [](Self& self) { self.use([](MadeChip& chip) { chip.core->reset(); }); })
      .def("process",
           [](Self& self, const std::vector<Vector<Sample>>& inputs, std::uint32_t count) {
             std::vector<Sample> samples =
                 self.use([&](MadeChip& chip) { return run_chip(*chip.core, inputs, count); });
             const std::size_t size = samples.size();
             return to_array(std::move(samples), {size});
           });
}

}  // namespace tvchain::python
