// A program written for release 0.1, in the names that have since changed.
#include <cstdio>
#include <type_traits>

#include "release_0_1_headers.hpp"

namespace {

static_assert(std::is_nothrow_move_constructible_v<tvchain::Mc44002>);
static_assert(std::is_nothrow_move_assignable_v<tvchain::M61251>);
static_assert(tvchain::mc44002::Registers::find("hue").address ==
              tvchain::mc44002::Registers::kLast);
static_assert(tvchain::m61251::Registers().byte(0x10) == 0x24);

bool only_advance_moves_a_history() {
  tvchain::History<1> history;
  history.load(1, 4);
  history.advance(4);
  history.load(2, 4);
  history.load(3, 4);
  return history.ago(1)[0] == 1 && history.now()[0] == 3;
}

bool each_load_moves_a_stage() {
  tvchain::Stage<1> stage;
  stage.load(1, 4);
  stage.load(2, 4);
  return stage.ago(1)[0] == 1 && stage.now()[0] == 2;
}

bool blocks_take_a_beat_and_give_stages() {
  const tvchain::Beat beat = tvchain::HTimebase().beat(40);
  tvchain::mc44002::VideoInput input;
  input.process(100, 0, beat, false, {});
  const tvchain::Stage<28>& luma = input.luma();
  return luma.now()[39] == 100;
}

bool a_line_delays_vectors() {
  namespace vectors = tvchain::HWY_NAMESPACE;
  const tvchain::Buffer in{{5, 6, 7}};
  tvchain::Buffer out{};
  tvchain::ShortPast past;
  vectors::Line line(past);
  vectors::each_place(3, [&](auto at) { at.write(line.late(at, at.read(in.data())), out.data()); });
  return out[0] == 0 && out[1] == 5 && out[2] == 6;
}

}  // namespace

int main() {
  const bool works = only_advance_moves_a_history() && each_load_moves_a_stage() &&
                     blocks_take_a_beat_and_give_stages() && a_line_delays_vectors();
  std::puts(works ? "PASS" : "FAIL");
}
