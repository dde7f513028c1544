// What the programs that time LEMON share.

#include <algorithm>
#include <chrono>
#include <cstdint>
#include <cstdio>
#include <fstream>
#include <string>

// Unlike getrusage, this does not count the process that started this one.
static double peak_megabytes() {
  std::ifstream status("/proc/self/status");
  double kibibytes = 0;
  for (std::string word; status >> word;) {
    if (word == "VmHWM:") status >> kibibytes;
  }
  return kibibytes * 1024 / 1e6;
}

static std::int64_t next(std::ifstream& file) {
  std::int64_t number = 0;
  file.read(reinterpret_cast<char*>(&number), sizeof number);
  return number;
}

// Prints the value, the least time of a few runs, and the peak memory, as JSON.
template <class Solve>
static void measure(Solve solve) {
  long long value = 0;
  double least = 1e300, total = 0;
  for (int run = 0; run < 5 && total < 2; ++run) {
    auto start = std::chrono::steady_clock::now();
    value = solve();
    double seconds = std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
    least = std::min(least, seconds);
    total += seconds;
  }
  std::printf("{\"value\": \"%lld\", \"seconds\": %.9f, \"megabytes\": %.1f}\n", value, least, peak_megabytes());
}
