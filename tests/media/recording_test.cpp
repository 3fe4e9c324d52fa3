// The files that other people's recordings come in. The signals are the reference generator's.
#include <fmt/format.h>
#include <gtest/gtest.h>

#include <cmath>
#include <functional>
#include <random>

#include "instruments/generator.hpp"
#include "media/signals/composite_reader.hpp"
#include "media/signals/sigmf.hpp"
#include "media/signals/tbc_writer.hpp"
#include "support/scratch.hpp"
#include "support/signals.hpp"

namespace tvchain::media {
namespace {

using Volts = std::vector<float>;

Volts generated(const char* standard, double rate_hz, double fields, double skip_s = 0) {
  instruments::Generator generator(standard, rate_hz);
  generator.skip(skip_s);
  return generator.fields(fields).volts;
}

/// As `Stored`, at `scale` codes a volt round `zero`.
template <class Stored>
std::string stored_as(std::span<const float> volts, double scale, double zero = 0,
                      bool big_endian = false) {
  std::string bytes;
  for (const float level : volts) {
    const double code = zero + level * scale;
    const auto word = static_cast<Stored>(std::is_integral_v<Stored> ? std::round(code) : code);
    bytes.append(reinterpret_cast<const char*>(&word), sizeof word);
    if (big_endian) std::reverse(bytes.end() - sizeof word, bytes.end());
  }
  return bytes;
}

std::string packed_ten_bits(std::span<const float> volts) {
  std::string bytes;
  for (std::size_t n = 0; n + 4 <= volts.size(); n += 4) {
    std::uint64_t bits = 0;
    for (const float level : volts.subspan(n, 4))
      bits = bits << 10 | std::lround(512 + 512 * level);
    for (int shift = 32; shift >= 0; shift -= 8) bytes += static_cast<char>(bits >> shift);
  }
  return bytes;
}

double worst_difference(std::span<const float> a, std::span<const float> b) {
  double worst = 0;
  for (std::size_t n = 0; n < std::min(a.size(), b.size()); ++n) {
    worst = std::max<double>(worst, std::abs(a[n] - b[n]));
  }
  return worst;
}

class Recordings : public testing::Test {
 protected:
  struct Reading {
    Volts values;
    std::optional<double> rate_hz;
    std::string notes;
  };

  [[nodiscard]] Reading read(const std::string& name, const SignalOptions& options = {},
                             SignalKind kind = SignalKind::kComposite) const {
    SignalReader file(dir_ / name, kind, options);
    Reading reading{{}, file.rate_hz(), ""};
    Volts block(50002);
    while (const std::size_t got = file.read(block)) {
      reading.values.insert(reading.values.end(), block.begin(), block.begin() + got);
    }
    for (const std::string& note : file.notes()) reading.notes += note + "\n";
    return reading;
  }

  Reading read_bytes(const std::string& name, std::string_view bytes,
                     const SignalOptions& options = {}, SignalKind kind = SignalKind::kComposite) {
    dir_.write(name, bytes);
    return read(name, options, kind);
  }

  void expect_refused(const std::string& name, std::string_view cause) {
    test::expect_refusal([&] { (void)read(name); }, cause);
  }

  test::Scratch dir_;
};

#define EXPECT_NOTE(reading, text) EXPECT_PRED_FORMAT2(testing::IsSubstring, text, (reading).notes)

/// In `row`, {0} is the index, {1} the time, {2} the level and {3} the index's last bit.
std::string table_of(const Volts& volts, std::string text, std::string_view row,
                     double rate_hz = 25e6) {
  for (std::size_t n = 0; n < volts.size(); ++n) {
    text += fmt::format(fmt::runtime(row), n, -0.0012 + n / rate_hz, volts[n], n % 2);
  }
  return text;
}

TEST_F(Recordings, EachMakersCsvGivesItsSamplesAndRate) {
  const Volts volts = generated("ntsc", 25e6, 0.01, 0.005);
  for (const auto& [header, row] : std::vector<std::pair<std::string, std::string>>{
           // Rigol
           {"X,CH1,Start,Increment,\r\nSequence,Volt,-1.2e-03,4.000000e-08\r\n",
            "{0},{2:.3e},\r\n"},
           {"X,CH1,\nSecond,Volt,\n", "{1:.5e},{2:.3e},\n"},
           {"Time(s),CH1V\n", "{1:+e},{2:+e}\n"},
           {"CH1V,t0 =-1.200000e-03, tInc = 4.000000e-08,\n", "{2:+e},,\n"},
           // Siglent
           {"Record Length,Analog:4171\nSample Rate,25000000.0\nVertical Scale,CH1: "
            "0.2\nSecond,Volt\n",
            "{1:.11f}, {2:.5f}\n"},
           {"Sample Interval,CH1:0.0000000400000\nSource,CH1\nSecond,Volt\n", "{1:.3f},{2:.5f}\n"},
           // Tektronix
           {"Record Length,4.171e+03,Points,-0.00120008,0,\nSample "
            "Interval,4e-08,s,-0.00120004,0,\n",
            ",,,{1:.3f},\t{2:.5f},\n"},
           {"Model,MSO44\n\nSample Interval,4e-08\nRecord Length,4171\n,\nTIME,CH4\n",
            "{1:.1E},{2}\n"},
           // Keysight
           {"x-axis,1\nsecond,Volt\n-1.20004E-03,\n", "{1:+.6E},{2:+.8E}\n"},
           {",Channel 1\nPoints:,4171\nXInc:,4.0E-08\nXOrg:,-1.2E-03\nCount:,1\nData:,\n",
            ",{2}\n"}}) {
    SCOPED_TRACE(header);
    Reading csv = read_bytes("a.csv", table_of(volts, header, row));
    if (row.starts_with(",,,")) csv.values.erase(csv.values.begin(), csv.values.begin() + 2);
    EXPECT_EQ(csv.values.size(), volts.size());
    EXPECT_LT(worst_difference(csv.values, volts), 1e-3);
    EXPECT_NEAR(csv.rate_hz.value_or(0), 25e6, 1e-3);
    EXPECT_EQ(csv.notes, "");
  }
}

TEST_F(Recordings, CsvReadsTheSameHoweverItWasSaved) {
  const std::string plain =
      table_of(generated("pal", 25e6, 0.01, 0.005), "Time (s),CH1 (V)\n", "{1:.6e},{2:.4f}\n");
  const auto respelled = [&](const std::function<std::string(char)>& spell) {
    std::string text;
    for (const char c : plain) text += spell(c);
    return text;
  };
  const auto with = [&](std::string_view from, const std::vector<std::string>& to) {
    return respelled([&](char c) {
      return from.find(c) == std::string_view::npos ? std::string(1, c) : to[from.find(c)];
    });
  };
  const Reading expected = read_bytes("a.csv", plain);
  int form = 0;
  for (const std::string& text :
       {"\xEF\xBB\xBF" + with("\n", {"\r\n"}), with("\n", {"\r"}), with("\n", {"\r\r\n"}),
        "\xFF\xFE" + respelled([](char c) {
          return std::string{c, 0};
        }),
        respelled([](char c) {
          return std::string{0, c};
        }),
        std::string("\xFF\xFE\0\0", 4) + respelled([](char c) {
          return std::string{c, 0, 0, 0};
        }),
        "Ger\xE4t 3, 5 \xB5s\n\n2024,12,21\n" + plain, with(",.", {";", ","}),
        with(",.", {"\t", ","}), with(",", {"  "}), '"' + with(",.\n", {"\",\"", ",", "\"\n\""}),
        with("-", {"\xE2\x88\x92"}), plain.substr(0, plain.size() - 1), plain + "1.0e-3,0.7",
        plain + "1.0e-", plain + ",\n,\n\x1A", plain + std::string(100000, 0)}) {
    SCOPED_TRACE(form++);
    const Reading csv = read_bytes("capture", text);
    EXPECT_EQ(csv.values, expected.values);
    EXPECT_NEAR(csv.rate_hz.value_or(0), 25e6, 1e-3);
  }
}

TEST_F(Recordings, TheRateComesFromManyCoarseTimes) {
  const Volts volts = generated("ntsc", 14318182, 0.3);
  const std::string coarse = table_of(volts, "TIME,CH1\n", "{1:.2e},{2:.2f}\n", 14318182);
  EXPECT_NEAR(read_bytes("a.csv", coarse).rate_hz.value_or(0), 14318182, 400);
  EXPECT_EQ(read("a.csv", {nullptr, 20e6}).rate_hz, 20e6);

  const Volts few(volts.begin(), volts.begin() + 3000);
  const auto rate_of = [&](const char* header, const char* row, double rate_hz) {
    return read_bytes("a.csv", table_of(few, header, row, rate_hz)).rate_hz.value_or(0);
  };
  EXPECT_NEAR(rate_of("Sample Interval,6.98e-8\n", "{1:.9e},{2}\n", 14318182), 14318182, 1);
  EXPECT_NEAR(rate_of("CH1,Time (ms)\n", "{2},{1:.9e}\n", 2e4), 2e7, 1);
  EXPECT_NEAR(rate_of("Sample Rate,1GSa/s\n", "{1:.9e},{2}\n", 2e7), 2e7, 1);
  EXPECT_NOTE(read("a.csv"), "over the header's 1e+09 Hz");
  EXPECT_EQ(rate_of("", "{0},{2}\n", 1), 0);
  EXPECT_EQ(rate_of("Time,CH1\n", "{1:.3f},{2}\n", 2e7), 0);
  EXPECT_NOTE(read("a.csv"), "too uneven or coarse");
  dir_.write("a.csv", table_of(few, "", "{1:.9e},{2}\n", 5e5));
  expect_refused("a.csv", "a rate of 500000 Hz");
}

TEST_F(Recordings, OfSeveralChannelsTheVideoIsTaken) {
  const Volts volts = generated("pal", 10e6, 0.15, 0.005);
  std::string text = "X,CH1,CH2,CH3\nSecond,Volt,Volt,mV\n";
  for (std::size_t n = 0; n < volts.size(); ++n) {
    text += fmt::format("{:e},{:.2f},{},{:.0f}\n", n / 10e6, std::sin(n * 1e-3),
                        volts[n] < -0.2 ? 0 : 5, 1000 * volts[n]);
  }
  const Reading csv = read_bytes("a.csv", text);
  EXPECT_EQ(csv.notes, "of 3 channels, taking column 4 ('CH3'), which has sync\n");
  EXPECT_LT(worst_difference(csv.values, volts), 1e-3);

  dir_.write("a.csv", table_of(Volts(40, 0.5), "t,I,Q\n", "{1:e},{2},{3}\n"));
  EXPECT_NOTE(read("a.csv"), "taking column 2 ('I'), as none has sync");
  EXPECT_EQ(worst_difference(read("a.csv", {}, SignalKind::kRf).values, Volts{0.5, 0, 0.5, 1}), 0);
}

TEST_F(Recordings, CsvCellsThatAreNoSamplesAreNamed) {
  const std::string start = table_of(Volts(40, 0.5), "X,CH1\n", "{0},{2}\n");
  const Reading csv =
      read_bytes("a.csv", start + "40,0.75\n41,inf\n42,9.9E+37\n43,\n44,#N/A\n45,0.25\nTotal,9\n");
  EXPECT_EQ(Volts(csv.values.begin() + 40, csv.values.end()),
            (Volts{0.75, 0.75, 0.75, 0.75, 0.75, 0.25}));
  EXPECT_NOTE(csv, "first on line 43");
  EXPECT_NOTE(csv, "line 46: '#N/A' is not a number");

  dir_.write("a.csv",
             table_of(Volts(5000, 0.5), "", "{0},{2}\n") + table_of(Volts(200), "", "{0},({2})\n"));
  expect_refused("a.csv", "'(0)' is not a number, nor are");
  dir_.write("a.csv", table_of(Volts(40), "", "1,{0}e-06,2,5e-01\n"));
  expect_refused("a.csv", "save it with semicolons");
  dir_.write("a.csv", table_of(Volts(40), "Time,CH1\n", "{1},\n"));
  expect_refused("a.csv", "no column of samples");
  dir_.write("a.csv", table_of(Volts(40), "", "line {0} of a log\n"));
  expect_refused("a.csv", "is text, not samples");
}

TEST_F(Recordings, LdsIsPackedAndRfIsFloats) {
  EXPECT_EQ(read_bytes("a.lds", std::string("\x00\x3F\xF8\x01\x00\xC0\x00", 7)).values,
            (Volts{-1, 511.0F / 512, 0, -0.5, 0.5}));
  const Volts volts = generated("pal", 40e6, 0.1, 0.005);
  const Reading lds = read_bytes("a.LDS", packed_ten_bits(volts));
  EXPECT_EQ(lds.values.size(), volts.size() / 4 * 4);
  EXPECT_LT(worst_difference(lds.values, volts), 1e-3);
  const Reading rf = read_bytes("a.rf", stored_as<float>(volts, 1));
  EXPECT_EQ(rf.values, volts);
  EXPECT_EQ(lds.notes + rf.notes, "");

  // `encode` and `modulate` write 16 bits under these names.
  for (const char* name : {"b.rf", "b.lds"}) {
    const Reading ours = read_bytes(name, stored_as<std::int16_t>(volts, 32768));
    EXPECT_LT(worst_difference(ours.values, volts), 1e-4);
    EXPECT_NOTE(ours, "read as s16");
    EXPECT_EQ(read(name, {}, SignalKind::kRf).values.size(), volts.size() / 2 * 2);
  }
}

TEST_F(Recordings, TheTypeThatSamplesLookLikeIsSuggested) {
  const Volts video = generated("pal", 20e6, 0.15, 0.005);
  std::mt19937 random(1);
  std::normal_distribution<float> noise(0, 0.01F);
  Volts noisy, radio;
  for (std::size_t n = 0; n < video.size(); ++n) {
    noisy.push_back(0.6F * video[n] + noise(random));
    const auto carrier = std::polar(0.5 - 0.6 * video[n], -0.86 * n);
    radio.insert(radio.end(), {static_cast<float>(carrier.real()) + noise(random),
                               static_cast<float>(carrier.imag()) + noise(random)});
  }
  for (const Volts* volts : std::initializer_list<const Volts*>{&video, &noisy, &radio}) {
    const SignalKind kind = volts == &radio ? SignalKind::kRf : SignalKind::kComposite;
    const std::string prefix = volts == &radio ? "c" : "";
    for (const auto& [type, bytes] : std::vector<std::pair<std::string, std::string>>{
             {"s16", stored_as<std::int16_t>(*volts, 32768)},
             {"u16", stored_as<std::uint16_t>(*volts, 32768, 32768)},
             {"s8", stored_as<std::int8_t>(*volts, 128)},
             {"u8", stored_as<std::uint8_t>(*volts, 128, 128)},
             {"f32", stored_as<float>(*volts, 1)}}) {
      dir_.write("a", bytes);
      for (const std::string_view taken : format_names(kind)) {
        const std::string right = prefix + type;
        EXPECT_EQ(read("a", {find_format(taken), {}}, kind).notes,
                  taken == right
                      ? ""
                      : fmt::format("the samples look like {0}, not {1}: try --format {0}\n", right,
                                    taken));
      }
    }
    EXPECT_NOTE(read_bytes("a", stored_as<std::int16_t>(*volts, 32768, 0, true), {}, kind),
                "like big-endian " + prefix + "s16");
    EXPECT_NOTE(read_bytes("a", stored_as<float>(*volts, 1, 0, true), {}, kind),
                "like big-endian " + prefix + "f32");
    EXPECT_EQ(read_bytes("a", stored_as<std::int16_t>(*volts, 2048), {}, kind).notes, "");
  }
  EXPECT_NOTE(read_bytes("a", packed_ten_bits(noisy)), "ends in .lds");
  EXPECT_NOTE(read_bytes("a", stored_as<std::int8_t>(radio, 128)), "demodulate --format cs8");
  std::string snow(64000, 0);
  std::ranges::generate(snow, std::ref(random));
  EXPECT_EQ(read_bytes("a", snow).notes, "");
}

TEST_F(Recordings, SigmfDatasetsHaveHeadersATrailerAndAChecksum) {
  dir_.write("c.dat", "HEAD\x01\x02\x03hd\x04\x05TRAILER");
  const std::string sum = dir_.must("sha512sum c.dat").out.substr(0, 128);
  const auto describe = [&](const std::string& dataset, const std::string& sha512,
                            int trailing = 7) {
    dir_.write("a.sigmf-meta",
               fmt::format(R"({{"global": {{"core:datatype": "ri8", "core:offset": 100,
        "core:dataset": "{}", "core:sha512": "{}", "core:trailing_bytes": {}}},
        "captures": [{{"core:sample_start": 100, "core:header_bytes": 4}}, {{"core:sample_start": 101}},
                     {{"core:sample_start": 103, "core:header_bytes": 2}}]}})",
                           dataset, sha512, trailing));
  };
  const Volts samples{1 / 128.0, 2 / 128.0, 3 / 128.0, 4 / 128.0, 5 / 128.0};
  describe("c.dat", sum);
  EXPECT_EQ(read("a.sigmf-meta").values, samples);
  EXPECT_EQ(read("a.sigmf-meta").notes, "");
  EXPECT_EQ(SignalReader(dir_ / "a.sigmf-meta", SignalKind::kComposite).samples(), 5);
  describe("c.dat", std::string(sum.rbegin(), sum.rend()));
  EXPECT_EQ(read("a.sigmf-meta").values, samples);
  EXPECT_NOTE(read("a.sigmf-meta"), "c.dat does not match its core:sha512");
  describe("c.dat", sum, 14);
  expect_refused("a.sigmf-meta", "no longer than");
  describe("lost.dat", sum);
  expect_refused("a.sigmf-meta", "'lost.dat' is no file beside");
  describe(dir_ / "c.dat", sum);
  expect_refused("a.sigmf-meta", "with no folder");

  dir_.must("mv c.dat a.sigmf-data");
  EXPECT_EQ(read("a.sigmf-meta").values, samples);
  EXPECT_NOTE(read("a.sigmf-meta"), "; reading ");
}

/// Fields as ld-decode stores them, cut from a running signal that starts on line 1.
struct StoredFields {
  const char* standard;
  double rate_hz;
  int width, height, extra;
  double start_s, blanking, codes_per_volt;
  const char* parameters;

  [[nodiscard]] std::size_t start_of(int field) const {
    return field / 2 * (width * (2 * height - 1) + extra) + field % 2 * width * height;
  }
  /// The padding is black.
  [[nodiscard]] std::string bytes(const Volts& volts, int field, double zero) const {
    Volts stored(volts.begin() + start_of(field), volts.begin() + start_of(field + 1));
    stored.resize(static_cast<std::size_t>(width) * height);
    return stored_as<std::uint16_t>(stored, codes_per_volt, zero);
  }
  [[nodiscard]] std::string json(std::string_view fields = "") const {
    return fmt::format(
        R"({{"fields": [{}], "videoParameters": {{"fieldWidth": {}, "fieldHeight": {}, {}}}}})",
        fields, width, height, parameters);
  }
};

constexpr StoredFields kLineLockedPal{
    "pal", 17734375, 1135,
    313,   0,        1e-6,
    16384, 53760,    R"("black16bIre": 16384, "white16bIre": 54016, "sampleRate": 17734475)"};
constexpr StoredFields kSubcarrierLockedPal{
    "pal", 17734475, 1135,
    313,   4,        0.46e-6,
    17000, 40000,    R"("black16bIre": 17000, "white16bIre": 45000, "isSubcarrierLocked": true)"};
constexpr StoredFields kStoredNtsc{
    "ntsc", 315e6 / 22, 910,
    263,    0,          1e-6 + 522 * 286 / 4.5e6,
    15360,  50176,      R"("black16bIre": 18048, "white16bIre": 51200)"};

TEST_F(Recordings, TbcFieldsJoinIntoTheSignalThatTheyWereCutFrom) {
  for (const StoredFields& form : {kLineLockedPal, kSubcarrierLockedPal, kStoredNtsc}) {
    SCOPED_TRACE(form.parameters);
    const Volts volts = generated(form.standard, form.rate_hz, 3.1, form.start_s);
    std::string bytes;
    for (int field = 0; field < 3; ++field) bytes += form.bytes(volts, field, form.blanking);
    dir_.write("a.tbc.json", form.json());
    const Reading tbc = read_bytes("a.tbc", bytes);
    EXPECT_NEAR(tbc.rate_hz.value_or(0), form.rate_hz, 0.01);
    EXPECT_EQ(tbc.values.size(), form.start_of(3));
    EXPECT_LT(worst_difference(tbc.values, volts), 1e-4);
    EXPECT_EQ(tbc.notes, "");
  }
}

TEST_F(Recordings, ATbcWithNoUsableJsonIsGuessedAtOrRefused) {
  const Volts volts = generated("ntsc", kStoredNtsc.rate_hz, 2.1, kStoredNtsc.start_s);
  dir_.write("a.tbc",
             kStoredNtsc.bytes(volts, 0, 15360) + kStoredNtsc.bytes(volts, 1, 15360) + "cut");
  for (const auto& [json, cause] : std::vector<std::pair<std::string, std::string>>{
           {"", "a.tbc.json is missing: guessing fields of 910 x 263"},
           {kStoredNtsc.json().substr(0, 40), "is wrong (JSON parse error"},
           {"{}", "no number for fieldWidth"},
           {kLineLockedPal.json(), "gives fields of 1135 x 313, which these are not"}}) {
    if (!json.empty()) dir_.write("a.tbc.json", json);
    const Reading tbc = read("a.tbc");
    EXPECT_NOTE(tbc, cause);
    EXPECT_NOTE(tbc, "the last field is cut off");
    EXPECT_EQ(tbc.values.size(), 910U * 525);
    EXPECT_LT(worst_difference(tbc.values, volts), 1e-4);
  }
  dir_.write("a.tbc", "short");
  expect_refused("a.tbc", "shorter than one field");
  dir_.write("b.tbc", std::string(1000000, 1));
  expect_refused("b.tbc", "b.tbc.json is missing, and the samples show no lines");
}

TEST_F(Recordings, ATapesChromaIsAddedAndItsPhaseCarriedAcrossFields) {
  const StoredFields& form = kLineLockedPal;
  instruments::Generator generator("pal", form.rate_hz);
  generator.skip(form.start_s);
  Volts luma(form.start_of(3) + 1), chroma(luma.size());
  generator.generate(luma, chroma);
  // In the second field the chroma is a quarter of a cycle early, and in the third inverted.
  Volts jumping = chroma;
  for (std::size_t n = form.start_of(1); n < form.start_of(3); ++n) {
    jumping[n] = n < form.start_of(2) ? chroma[n + 1] : -chroma[n];
  }
  std::string lumas, chromas;
  for (int field = 0; field < 3; ++field) {
    lumas += form.bytes(luma, field, form.blanking);
    chromas += form.bytes(jumping, field, 32767);
  }
  dir_.write("a_chroma.tbc", chromas);
  dir_.write("a.tbc.json", form.json());
  const Reading tbc = read_bytes("a.tbc", lumas);
  EXPECT_NOTE(tbc, "adding the chroma");
  for (int field = 0; field < 3; ++field) {
    const std::size_t cyan = form.start_of(field) + 100 * 1135 + 470;
    for (std::size_t n = cyan; n < cyan + 8; ++n) {
      EXPECT_NEAR(tbc.values[n], luma[n] + chroma[n], 0.01) << field;
    }
  }
}

TEST_F(Recordings, ALostTbcFieldIsStoodInFor) {
  const StoredFields& form = kStoredNtsc;
  const Volts volts = generated("ntsc", form.rate_hz, 4.1, form.start_s);
  dir_.write(
      "a.tbc.json",
      form.json(R"({"isFirstField": false}, {"isFirstField": true}, {"isFirstField": true})"));
  const Reading tbc =
      read_bytes("a.tbc", form.bytes(volts, 1, 15360) + form.bytes(volts, 2, 15360) +
                              form.bytes(volts, 0, 15360));
  EXPECT_EQ(tbc.values.size(), 2U * 910 * 525);
  EXPECT_NOTE(tbc, "a field is missing");
}

TEST_F(Recordings, ProgressiveFieldsComeBackFromATbcAtTheirOwnLength) {
  for (const std::size_t lines : {312, 313}) {
    instruments::Generator generator("pal", 13.5e6);
    generator.settings().norm.raster.lines_per_field = lines;
    TbcWriter file(dir_ / "a.tbc", 13.5e6);
    file.write(test::to_bus(generator, 2.2));
    file.finish();
    file.commit();
    EXPECT_EQ(read("a.tbc").values.size(), 2 * lines * 1135);
  }
}

}  // namespace
}  // namespace tvchain::media
