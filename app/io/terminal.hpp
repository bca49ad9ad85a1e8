// How text is laid out and coloured, and the progress bar. The layout is for 80 columns whatever the
// terminal's size, so that output is the same everywhere but for its colours.
#pragma once

#include <chrono>
#include <mutex>
#include <string>
#include <vector>

namespace pntcert {

constexpr std::size_t line_width = 80;

enum class Colour { bold = 1, red = 31, green = 32, yellow = 33 };

// From now on `painted` uses colour, if standard output is a terminal that has it and NO_COLOR is not set.
void allow_colour();
std::string painted(Colour colour, const std::string& text);

// The characters that `text` takes on the screen, colour codes aside.
std::size_t screen_width(const std::string& text);
std::string padded(const std::string& text, std::size_t width);
std::string joined(const std::vector<std::string>& items, const std::string& separator);
// "1 claim", "2 claims".
std::string counted(std::size_t count, const std::string& noun);

// `lead`, then `text` broken at spaces into whole lines, of which the later ones are indented by `indent`.
std::string wrapped(const std::string& lead, const std::string& text, std::size_t indent);
// The same, indented as far as `lead` reaches.
std::string wrapped(const std::string& lead, const std::string& text);
// The same for items with commas between them, none of which is broken.
std::string listed(const std::string& lead, std::vector<std::string> items);
// One line for each row, with its cells in columns.
std::vector<std::string> in_columns(const std::vector<std::vector<std::string>>& rows);

// A bar on standard error. It appears only on a terminal and once the work has taken a while, and is wiped
// at the end. Any thread may report to it.
class ProgressBar {
 public:
  ProgressBar();
  ProgressBar(const ProgressBar&) = delete;
  ProgressBar& operator=(const ProgressBar&) = delete;
  ~ProgressBar();

  void show(const std::string& label, double fraction);

 private:
  const bool enabled_;
  std::mutex mutex_;
  std::chrono::steady_clock::time_point next_draw_;
  bool drawn_ = false;
};

}  // namespace pntcert
