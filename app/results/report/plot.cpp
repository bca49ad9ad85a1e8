#include "app/results/report/plot.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <numbers>

#include "app/io/text.hpp"
#include "app/results/report/style.hpp"

namespace pntcert::results::report {
namespace {

using std::numbers::ln10;

// Linear well within `knee` of zero and logarithmic beyond, or with no knee linear throughout.
struct Scale {
  double low;
  double high;
  double knee = 0;
  double start = 0;
  double length = plot_width;

  double bent(double value) const { return knee > 0 ? std::asinh(value / knee) : value; }
  bool shows(double value) const { return low <= value && value <= high; }
  double place(double value) const {
    return start + length * (bent(std::clamp(value, low, high)) - bent(low)) / (bent(high) - bent(low));
  }
  void include(const Series& series) {
    for (const Sample& point : series) include(point.value);
  }
  void include(double value) {
    if (!std::isfinite(value)) return;
    low = std::min(low, value);
    high = std::max(high, value);
  }
  void pad(double share) {
    const double room = share * (bent(high) - bent(low));
    low = knee > 0 ? knee * std::sinh(bent(low) - room) : low - room;
    high = knee > 0 ? knee * std::sinh(bent(high) + room) : high + room;
  }
};

struct Tick {
  double value;
  std::string label;
};

std::string with_minus(const std::string& number) {
  return number.starts_with('-') ? "−" + number.substr(1) : number;
}

std::string power_of_ten(double exponent) {
  if (exponent == 0) return "1";
  if (exponent == 1) return "10";
  return R"(10<tspan class="raised" dy="-5">)" + with_minus(fmt::format("{:.6g}", exponent)) + "</tspan>";
}

// Up to eight round numbers, evenly spaced.
std::vector<Tick> round_ticks(double low, double high) {
  const double unit = std::pow(10, std::floor(std::log10((high - low) / 8)));
  const double units = (high - low) / 8 / unit;
  const double step = unit * (units < 2 ? 2 : (units < 5 ? 5 : 10));
  std::vector<Tick> ticks;
  for (int i = 0; i < 9; ++i) {
    const double value = (std::ceil(low / step) + i) * step;
    ticks.push_back({value, with_minus(fmt::format("{:.12g}", value))});
  }
  return ticks;
}

// Those that lie on the scale and keep their distance. Earlier ones go first.
std::vector<Tick> spaced(const std::vector<Tick>& wanted, const Scale& scale, double distance) {
  std::vector<Tick> ticks;
  for (const Tick& tick : wanted) {
    const auto is_near = [&](const Tick& other) {
      return std::abs(scale.place(other.value) - scale.place(tick.value)) < distance;
    };
    if (scale.shows(tick.value) && std::ranges::none_of(ticks, is_near)) ticks.push_back(tick);
  }
  return ticks;
}

constexpr int most_decades = 16;
constexpr double line_distance = 21;

std::vector<Tick> log_x_ticks(const Scale& scale) {
  if (scale.high < 12 * scale.low) return round_ticks(scale.low, scale.high);
  std::vector<Tick> ticks;
  for (const int leading : {1, 3}) {
    for (int k = 0; k < most_decades; ++k) {
      const double value = leading * std::pow(10, k);
      if (k < 5) ticks.push_back({value, fmt::format("{:.0f}", value)});
      if (k >= 5 && leading == 1) ticks.push_back({value, power_of_ten(k)});
    }
  }
  return ticks;
}

std::vector<Tick> size_ticks(const Scale& scale) {
  std::vector<Tick> ticks{{0, "1"}};
  const auto add = [&](double exponent) { ticks.push_back({exponent * ln10, power_of_ten(exponent)}); };
  for (const int leading : {1, 3, 2, 5}) {
    for (int k = most_decades; k >= 0; --k) {
      add(-leading * std::pow(10, k));
      add(leading * std::pow(10, k));
    }
  }
  if (spaced(ticks, scale, line_distance).size() < 4) {
    for (const Tick& tick : round_ticks(scale.low / ln10, scale.high / ln10))
      add(std::round(tick.value) + 0.0);
  }
  return spaced(ticks, scale, 1.3 * line_distance);
}

std::vector<Tick> ratio_ticks(const Scale& scale) {
  std::vector<Tick> ticks;
  for (const double ratio : {1.0, 1.01, 1.1, 10.0, 2.0, 1.001, 1.0001, 0.99, 0.9, 0.1, 0.5, 0.999, 0.9999})
    ticks.push_back({std::log(ratio), fmt::format("{}", ratio)});
  for (const double exponent : {1e1, 1e2, 1e3, 1e4, 1e6, 1e9, 3.0, 30.0}) {
    for (const double signed_exponent : {exponent, -exponent})
      ticks.push_back({signed_exponent * ln10, power_of_ten(signed_exponent)});
  }
  return spaced(ticks, scale, 0.8 * line_distance);
}

std::string source_style(const std::string& rule) {
  constexpr std::array<Replacement, 5> like{{{"witness", "primes"},
                                             {"near-end", "primes"},
                                             {"smoothing-corrected", "smoothing"},
                                             {"density-cell", "density"},
                                             {"density-curve", "density-tail"}}};
  constexpr std::array coloured{"primes",  "assume",       "table-row",      "smoothing",
                                "density", "density-tail", "chirre-helfgott"};
  const std::string name = replaced(rule, like);
  return "cover " + (std::ranges::find(coloured, name) != coloured.end() ? "by-" + name : "by-other");
}

// Draws from the top down: panels over one horizontal scale, and then its axis.
class Canvas {
 public:
  Canvas(std::string description, const Scale& across, const std::vector<Tick>& ticks)
      : plot_{std::move(description)},
        across_(across),
        ticks_(spaced(ticks, across, plot_width / 14.0)),
        narrow_ticks_(spaced(ticks, across, plot_width / 6.0)) {}

  // Returns the vertical scale, set in its place.
  const Scale& panel(const std::string& title, Scale up, double height) {
    text_ += fmt::format(R"(<text class="title" x="0" y="{:.0f}">{}</text>)", plot_.height + 26, title);
    plot_.height += 36 + height;
    up.start = plot_.height;
    up.length = -height;
    up_ = up;
    for (const Tick& tick : ticks_) upright("grid", tick.value);
    lines_ += fmt::format(R"(<path class="frame" d="M0 {:.0f}v{:.0f}H{}"/>)", top(), height, plot_width);
    return up_;
  }

  void levels(const std::vector<Tick>& ticks) {
    for (const Tick& tick : ticks) {
      level("grid", tick.value, across_.low, across_.high);
      text_ += fmt::format(R"(<text class="end" x="-7" y="{:.1f}">{}</text>)", up_.place(tick.value) + 4,
                           tick.label);
    }
  }

  void level(const std::string& style, double value, double from, double to) {
    lines_ += fmt::format(R"(<path class="{}" d="M{:.1f} {:.1f}H{:.1f}"/>)", style, across_.place(from),
                          up_.place(value), std::max(across_.place(to), across_.place(from) + 1));
  }

  void upright(const std::string& style, double at) {
    lines_ += fmt::format(R"(<path class="{}" d="M{:.1f} {:.0f}V{:.0f}"/>)", style, across_.place(at), top(),
                          up_.start);
  }

  void band(const GapMark& gap) {
    const double left = across_.place(gap.from);
    lines_ += fmt::format(R"(<rect class="gap" x="{:.1f}" y="{:.0f}" width="{:.1f}" height="{:.0f}"/>)", left,
                          top(), std::max(across_.place(gap.to) - left, 1.5), -up_.length);
  }

  void curve(const std::string& style, const std::string& label, const Series& series) {
    if (series.empty()) return;
    std::string path;
    bool drawing = false;
    for (const auto& [at, value] : series) {
      if (std::isfinite(value))
        path += fmt::format("{}{:.1f} {:.1f}", drawing ? ' ' : 'M', across_.place(at), up_.place(value));
      drawing = std::isfinite(value);
    }
    lines_ += fmt::format(R"(<path class="{}" d="{}"/>)", style, path);
    key(style, label);
  }

  void point(const std::string& style, const Sample& where, const std::string& label) {
    const bool to_the_left = across_.place(where.at) > plot_width / 2.0;
    text_ += fmt::format(R"(<circle class="{0}" cx="{1}" cy="{2:.1f}" r="4"/>)"
                         R"(<text class="note {3}" x="{1}" y="{2:.1f}" dx="{4}" dy="12">{5}</text>)",
                         style, share(where.at), up_.place(where.value), to_the_left ? "end" : "",
                         to_the_left ? -8 : 8, label);
  }

  void strip(const std::vector<Stretch>& cover) {
    double reached = -1;
    for (const Stretch& stretch : cover) {
      const double from = across_.place(stretch.range.from.approximate_log());
      const double to = across_.place(stretch.range.to.approximate_log());
      if (to - reached < 0.1) continue;
      reached = to;
      const std::string& source = stretch.route.rules.front();
      lines_ += fmt::format(R"(<path class="{}" d="M{:.1f} {:.0f}H{:.1f}"/>)", source_style(source), from,
                            plot_.height + 8, to);
      key(source_style(source), source);
    }
    plot_.height += 12;
  }

  void key(const std::string& style, const std::string& label) {
    if (std::ranges::find(plot_.keys, label, &Plot::Key::label) == plot_.keys.end())
      plot_.keys.push_back({style, label});
  }

  Plot finish(const std::string& axis_title) {
    for (const Tick& tick : ticks_) {
      const bool always = std::ranges::find(narrow_ticks_, tick.value, &Tick::value) != narrow_ticks_.end();
      text_ += fmt::format(R"(<text class="middle{}" x="{}" y="{:.0f}">{}</text>)", always ? "" : " wide",
                           share(tick.value), plot_.height + 17, tick.label);
    }
    text_ += fmt::format(R"(<text class="title middle" x="50%" y="{:.0f}">{}</text>)", plot_.height + 36,
                         axis_title);
    plot_.height += 44;
    plot_.body = fmt::format(
        R"(<svg width="100%" height="{0:.0f}" viewBox="0 0 {1} {0:.0f}" preserveAspectRatio="none">{2}</svg>{3})",
        plot_.height, plot_width, lines_, text_);
    return plot_;
  }

 private:
  double top() const { return up_.start + up_.length; }
  std::string share(double at) const { return fmt::format("{:.2f}%", 100 * across_.place(at) / plot_width); }

  Plot plot_;
  Scale across_;
  std::vector<Tick> ticks_;
  std::vector<Tick> narrow_ticks_;
  Scale up_{0, 1};
  std::string lines_;  // in columns, which stretch
  std::string text_;   // in shares of the width
};

// Gaps that fall on the same columns become one, with the worst factor.
std::vector<GapMark> distinct_gaps(std::vector<GapMark> gaps, const Scale& across) {
  std::ranges::stable_sort(gaps, {}, &GapMark::from);
  std::vector<GapMark> marks;
  for (const GapMark& gap : gaps) {
    if (marks.empty() || across.place(gap.from) > across.place(marks.back().to) + 1.5) {
      marks.push_back(gap);
    } else {
      marks.back().to = std::max(marks.back().to, gap.to);
      marks.back().log_factor = std::max(marks.back().log_factor, gap.log_factor);
    }
  }
  return marks;
}

void mark_failure(Canvas& canvas, const Curves& curves, const std::vector<GapMark>& gaps) {
  for (const GapMark& gap : gaps) canvas.band(gap);
  if (curves.witness) canvas.upright("witness", *curves.witness);
}

void draw_sizes(Canvas& canvas, const Curves& curves, const std::vector<GapMark>& gaps) {
  Scale up{HUGE_VAL, -HUGE_VAL, 2 * ln10};
  for (const Series* series : {&curves.claim_below, &curves.claim_above, &curves.bound, &curves.truth})
    up.include(*series);
  up.low = std::floor(up.low / ln10 - 0.01) * ln10;
  up.high = std::ceil(up.high / ln10 + 0.01) * ln10;
  up.pad(0.02);
  const char* symbol =
      curves.function == PrimeFunction::pi ? "π" : (curves.function == PrimeFunction::psi ? "ψ" : "θ");
  const bool has_curve = !curves.claim_below.empty() || !curves.claim_above.empty();
  const char* side = curves.limits_above ? ", excess only" : ", shortfall only";
  const std::string title = fmt::format(
      R"(Relative error <tspan class="symbol">E<tspan class="raised" dy="3">{}</tspan></tspan><tspan dy="-3">{}</tspan>)",
      symbol, has_curve && curves.limits_below != curves.limits_above ? side : "");
  canvas.levels(size_ticks(canvas.panel(title, up, 220)));
  mark_failure(canvas, curves, gaps);
  canvas.curve("claim", "claim", curves.claim_below);
  canvas.curve("claim", "claim", curves.claim_above);
  canvas.curve("bound", "step bound", curves.bound);
  canvas.curve("truth", "true error", curves.truth);
}

void draw_room(Canvas& canvas, const Curves& curves, const std::vector<GapMark>& gaps) {
  Scale up{-ln10, 0, 2 * ln10};
  up.include(curves.bound);
  up.include(curves.truth);
  up.pad(0.04);
  const bool has_curve = !curves.bound.empty() || !curves.truth.empty();
  const Scale& scale =
      canvas.panel(has_curve ? "Room: the larger side less the smaller, as a share of their size"
                             : "Where each source covers the range",
                   up, has_curve ? 220 : 12);
  if (has_curve) canvas.levels(size_ticks(scale));
  mark_failure(canvas, curves, gaps);
  canvas.curve("bound", "under the step bounds", curves.bound);
  canvas.curve("truth", "true, at samples", curves.truth);
}

void draw_ratios(Canvas& canvas, const Curves& curves, const std::vector<GapMark>& gaps,
                 const std::optional<Margin>& margin) {
  // The knee lies under the least margin or miss, so that this stands clear of the line of equality.
  double least = margin ? margin->log_ratio : 0.01;
  Scale up{0, 0.01};
  for (const GapMark& gap : gaps) {
    up.include(-gap.log_factor);
    if (gap.log_factor < least) least = gap.log_factor;
  }
  up.knee = std::clamp(least / 3, 5e-5, 0.03);
  up.include(curves.ratio);
  up.include(curves.true_ratio);
  up.pad(0.06);
  const char* title = curves.ratio.empty() ? "Claim ÷ true error" : "Claim ÷ bound";
  canvas.levels(ratio_ticks(canvas.panel(title, up, 200)));
  mark_failure(canvas, curves, gaps);
  canvas.level("equal", 0, curves.from, curves.to);
  canvas.curve("bound", "step bound", curves.ratio);
  canvas.curve("truth", "true error", curves.true_ratio);
  for (const GapMark& gap : gaps) {
    if (std::isfinite(gap.log_factor)) canvas.level("miss", -gap.log_factor, gap.from, gap.to);
  }
  if (margin) canvas.point("tightest", {margin->log_x, margin->log_ratio}, "tightest");
}

std::string key_line(const std::string& style) {
  return fmt::format(R"(<svg class="ink key" width="20" height="10"><path class="{}" d="M0 5h20"/></svg>)",
                     style);
}

}  // namespace

Plot overview_plot(const Finding& finding, const Curves& curves) {
  const Scale across{curves.from, curves.to, 1e-6};
  Canvas canvas(curves.function ? "The claimed curve, the bound and their ratio, against log x"
                                : "The room between the two sides of the claim",
                across, log_x_ticks(across));
  const std::vector<GapMark> gaps = distinct_gaps(curves.gaps, across);
  (curves.function ? draw_sizes : draw_room)(canvas, curves, gaps);
  if (!curves.ratio.empty() || !curves.true_ratio.empty())
    draw_ratios(canvas, curves, gaps, finding.audited.margin);
  if (!gaps.empty()) canvas.key("cover gap-key", "gap");
  if (curves.witness) {
    canvas.key("witness", "witness");
  } else {
    canvas.strip(finding.cover);
  }
  return canvas.finish(fmt::format(R"(log <tspan class="symbol">{}</tspan>{})", curves.in_n ? "n" : "x",
                                   curves.unbounded ? " (the range goes on to the right)" : ""));
}

Plot close_up_plot(const CloseUp& close_up) {
  const Scale across{close_up.difference.front().at, close_up.difference.back().at};
  // Long numbers do not fit under the axis.
  const double origin = across.high < 1e6 ? 0 : std::floor(close_up.witness.at);
  std::vector<Tick> ticks = round_ticks(across.low - origin, across.high - origin);
  for (Tick& tick : ticks) tick.value += origin;
  Canvas canvas("The difference of the two sides near the witness", across, ticks);
  Scale up{0, 1e-300};
  up.include(close_up.difference);
  up.include(close_up.witness.value);
  up.pad(0.1);
  std::vector<Tick> levels = round_ticks(up.low, up.high);
  for (Tick& level : levels) level.label = with_minus(fmt::format("{:.3g}", level.value));
  canvas.levels(spaced(levels, canvas.panel("Near the witness: false below 0", up, 190), line_distance));
  canvas.level("equal", 0, across.low, across.high);
  canvas.curve("bound", "the side claimed larger, less the other", close_up.difference);
  canvas.point("failing", close_up.witness, "witness");
  return canvas.finish(fmt::format(R"(<tspan class="symbol">{}</tspan>)", close_up.in_n ? "n" : "x") +
                       (origin > 0 ? fmt::format(" − {:.0f}", origin) : ""));
}

std::string swatch(const Route& route) { return key_line(source_style(route.rules.front())); }

std::string figure_html(const Plot& plot) {
  std::string keys;
  for (const Plot::Key& key : plot.keys) {
    if (!key.style.starts_with("cover by-")) keys += "<span>" + key_line(key.style) + key.label + "</span> ";
  }
  return fmt::format(
      R"(<figure><svg class="ink plot" role="img" aria-label="{}" width="100%" height="{:.0f}">)"
      "{}</svg><figcaption>{}</figcaption></figure>\n",
      plot.description, plot.height, plot.body, keys);
}

std::string svg_document(const Plot& plot, const std::string& title) {
  constexpr int left = 64;
  constexpr int top = 36;
  constexpr int per_line = 5;
  std::string keys;
  double baseline = top + plot.height;
  int place = 0;
  for (std::size_t i = 0; i < plot.keys.size(); ++i) {
    const Plot::Key& key = plot.keys[i];
    const bool starts_sources =
        i > 0 && key.style.starts_with("cover by-") && !plot.keys[i - 1].style.starts_with("cover by-");
    if (starts_sources || place == per_line) place = 0;
    if (place == 0) baseline += 20;
    const int x = left + place++ * plot_width / per_line;
    keys += fmt::format(R"(<path class="{}" d="M{} {:.0f}h20"/><text x="{}" y="{:.0f}">{}</text>)", key.style,
                        x, baseline - 4, x + 27, baseline, key.label);
  }
  return fmt::format(
      R"(<svg xmlns="http://www.w3.org/2000/svg" class="ink" width="{0}" height="{1:.0f}" viewBox="0 0 {0} {1:.0f}">)"
      R"(<title>{2}</title><style>{3}</style><rect class="paper" width="100%" height="100%"/>)"
      R"(<text class="heading" x="{4}" y="26">{2}</text>)"
      R"(<svg x="{4}" y="{5}" width="{6}" height="{7:.0f}" overflow="visible">{8}</svg>{9}</svg>)"
      "\n",
      left + plot_width + 32, baseline + 16, title, plot_style, left, top, plot_width, plot.height, plot.body,
      keys);
}

}  // namespace pntcert::results::report
