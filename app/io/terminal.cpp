#include "app/io/terminal.hpp"

#include <unistd.h>

#include <algorithm>
#include <cstdio>
#include <cstdlib>
#include <iterator>
#include <sstream>
#include <string_view>

namespace pntcert {
namespace {

using namespace std::chrono_literals;

constexpr const char* wipe_line = "\r\x1b[K";

bool in_colour = false;

std::string_view setting(const char* name) {
  const char* value = std::getenv(name);
  return value == nullptr ? "" : value;
}

bool takes_codes(int descriptor) { return isatty(descriptor) != 0 && setting("TERM") != "dumb"; }

// A bar that cannot be drawn is no reason to stop the work.
void draw(const std::string& text) { static_cast<void>(std::fputs(text.c_str(), stderr)); }

std::string filled(const std::string& lead, const std::vector<std::string>& words, std::size_t indent) {
  std::string out = lead;
  std::size_t column = screen_width(lead);
  for (const std::string& word : words) {
    const std::size_t width = screen_width(word);
    if (&word != &words.front()) {
      const bool fits = column + 1 + width <= line_width;
      out += fits ? " " : "\n" + std::string(indent, ' ');
      column = fits ? column + 1 : indent;
    }
    out += word;
    column += width;
  }
  return out + "\n";
}

}  // namespace

void allow_colour() { in_colour = takes_codes(STDOUT_FILENO) && setting("NO_COLOR").empty(); }

std::string painted(Colour colour, const std::string& text) {
  return in_colour ? "\x1b[" + std::to_string(static_cast<int>(colour)) + "m" + text + "\x1b[0m" : text;
}

std::size_t screen_width(const std::string& text) {
  std::size_t width = 0;
  bool in_code = false;
  for (const char c : text) {
    const bool continues_character = (static_cast<unsigned char>(c) & 0xC0U) == 0x80U;
    in_code = in_code || c == '\x1b';
    if (!in_code && !continues_character) ++width;
    in_code = in_code && c != 'm';
  }
  return width;
}

std::string padded(const std::string& text, std::size_t width) {
  return text + std::string(width - std::min(width, screen_width(text)), ' ');
}

std::string joined(const std::vector<std::string>& items, const std::string& separator) {
  std::string text;
  for (const std::string& item : items) text.append(&item == &items.front() ? "" : separator).append(item);
  return text;
}

std::string counted(std::size_t count, const std::string& noun) {
  return std::to_string(count) + " " + noun + (count == 1 ? "" : "s");
}

std::string wrapped(const std::string& lead, const std::string& text, std::size_t indent) {
  std::istringstream words(text);
  return filled(lead, {std::istream_iterator<std::string>(words), {}}, indent);
}

std::string listed(const std::string& lead, std::vector<std::string> items) {
  for (std::size_t i = 0; i + 1 < items.size(); ++i) items[i] += ',';
  return filled(lead, items, screen_width(lead));
}

std::string wrapped(const std::string& lead, const std::string& text) {
  return wrapped(lead, text, screen_width(lead));
}

std::vector<std::string> in_columns(const std::vector<std::vector<std::string>>& rows) {
  // One very long cell pushes its own line out, and not all the others.
  constexpr std::size_t widest = 32;
  std::vector<std::size_t> widths;
  for (const std::vector<std::string>& row : rows) {
    widths.resize(std::max(widths.size(), row.size()));
    for (std::size_t i = 0; i < row.size(); ++i) {
      const std::size_t width = screen_width(row[i]);
      if (width <= widest) widths[i] = std::max(widths[i], width);
    }
  }
  std::vector<std::string> lines;
  for (const std::vector<std::string>& row : rows) {
    std::string& line = lines.emplace_back();
    for (std::size_t i = 0; i < row.size(); ++i) line.append(padded(row[i], widths[i])).append("  ");
    line.erase(line.find_last_not_of(' ') + 1);
    line += '\n';
  }
  return lines;
}

ProgressBar::ProgressBar()
    : enabled_(takes_codes(STDERR_FILENO)), next_draw_(std::chrono::steady_clock::now() + 300ms) {}

ProgressBar::~ProgressBar() {
  if (drawn_) draw(wipe_line);
}

void ProgressBar::show(const std::string& label, double fraction) {
  if (!enabled_) return;
  const std::lock_guard lock(mutex_);
  const auto now = std::chrono::steady_clock::now();
  if (now < next_draw_) return;
  next_draw_ = now + 100ms;
  constexpr std::size_t cells = 25;
  const auto percent = static_cast<std::size_t>(100 * std::clamp(fraction, 0.0, 1.0));
  draw(std::string(wipe_line) + "[" + padded(std::string(percent * cells / 100, '#'), cells) + "] " +
       std::to_string(percent) + "% " + label);
  drawn_ = true;
}

}  // namespace pntcert
