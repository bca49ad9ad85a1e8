#include "app/extract/expansion.hpp"

#include <algorithm>
#include <deque>
#include <utility>

#include "app/extract/limits.hpp"
#include "app/extract/macro.hpp"
#include "app/extract/tex_file.hpp"
#include "app/io/text.hpp"
#include "app/read/tex.hpp"

namespace pntcert::extract {
namespace {

// What one expansion costs beside its bytes.
constexpr std::size_t work_of_a_macro = 100;

class Expander {
 public:
  explicit Expander(const Loader& load) : load_(load) {}

  Paper run(const std::string& name, std::string_view contents) {
    open_file(name, contents);
    while (has_more()) {
      try {
        next();
      } catch (const tex::SyntaxError& error) {
        throw InputError(place() + error.what());
      }
    }
    return std::move(paper_);
  }

 private:
  // A file, or what a macro has become.
  struct Frame {
    TexFile source;
    std::optional<std::size_t> file{};
    std::size_t at = 0;
  };

  using Undo = std::vector<std::pair<std::string, std::optional<Macro>>>;

  bool has_more() {
    while (!frames_.empty() && frames_.back().at >= frames_.back().source.text.size()) frames_.pop_back();
    return !frames_.empty();
  }

  void next() {
    Frame& frame = frames_.back();
    const std::string_view text = frame.source.text;
    if (frame.file) mark_ = {paper_.text.size(), *frame.file, frame.source.line_at(frame.at)};
    const std::string token(tex::token_at(text, frame.at));
    if (token.starts_with('\\') && !macros_.contains(token)) {
      if (std::optional<MacroDefinition> definition = definition_at(text, frame.at)) {
        frame.at = definition->after;
        return define(std::move(*definition), token == "\\gdef" || token == "\\xdef");
      }
      if ((token.ends_with("frac") || token == "\\sqrt") && braced_arguments(frame)) return;
    }
    frame.at += token.size();
    if (const auto macro = macros_.find(token); macro != macros_.end())
      return call(token, Macro(macro->second));
    if (token == "\\input" || token == "\\include" || token == "\\subfile") return input();
    if (!declaration(token)) pass(token);
  }

  void pass(const std::string& token) {
    if (token == "{" || token == "\\begin" || token == "\\begingroup") groups_.emplace_back();
    if (token == "}" || token == "\\end" || token == "\\endgroup") close_group();
    if (is_conditional(token)) ++conditionals_;
    if (token == "\\fi" && conditionals_ > 0) --conditionals_;
    emit(token);
  }

  void emit(std::string_view text) {
    const bool is_new = paper_.marks.empty() || paper_.marks.back().file != mark_.file ||
                        paper_.marks.back().line != mark_.line;
    if (is_new) paper_.marks.push_back({paper_.text.size(), mark_.file, mark_.line});
    append_apart(paper_.text, text);
    within(paper_.text.size(), limits::paper_bytes, "bytes with its macros expanded");
  }

  // Commands that say something of the paper, and print nothing.
  bool declaration(const std::string& token) {
    if (token == "\\newtheorem") {
      const bool starred = take_star();
      const std::string name = argument();
      if (!starred) option();
      paper_.headings[name] = lower_case(argument());
    } else if (token == "\\newenvironment" || token == "\\renewenvironment") {
      take_star();
      argument();
      while (option()) continue;
      argument();
      argument();
    } else if (token == "\\newif") {
      argument();
    } else if (token == "\\ensuremath") {
      // Braces would print as nothing, and the reader is wary of them.
      push(argument());
    } else if (token == "\\endinput") {
      frames_.back().at = frames_.back().source.text.size();
    } else {
      return token == "\\xspace" || token == "\\protect" || token == "\\relax";
    }
    return true;
  }

  void define(MacroDefinition definition, bool is_global) {
    const auto earlier = macros_.find(definition.name);
    if (!definition.name.starts_with('\\') || (definition.yields && earlier != macros_.end())) return;
    const auto target =
        definition.macro.kind == Macro::Kind::alias ? macros_.find(definition.macro.body) : macros_.end();
    if (target != macros_.end()) definition.macro = target->second;
    spend(work_of_a_macro + definition.macro.body.size());
    // Which branch TeX takes is not known here.
    if (conditionals_ > 0) definition.macro = {Macro::Kind::opaque};
    if (!is_global && !groups_.empty())
      groups_.back().emplace_back(definition.name, earlier == macros_.end()
                                                       ? std::nullopt
                                                       : std::optional(std::move(earlier->second)));
    macros_[definition.name] = std::move(definition.macro);
  }

  void close_group() {
    if (groups_.empty()) return;
    for (Undo& undo = groups_.back(); !undo.empty(); undo.pop_back()) {
      auto& [name, earlier] = undo.back();
      if (earlier) {
        macros_[name] = std::move(*earlier);
      } else {
        macros_.erase(name);
      }
    }
    groups_.pop_back();
  }

  void call(const std::string& name, const Macro& macro) {
    spend(work_of_a_macro + macro.body.size());
    if (macro.kind == Macro::Kind::alias) return pass(macro.body);
    if (macro.kind == Macro::Kind::opaque) return emit("\\unexpanded" + name.substr(1));
    std::vector<std::string> arguments;
    if (macro.kind == Macro::Kind::delimiters && !take_star()) option();
    if (macro.fallback) arguments.push_back(option().value_or(*macro.fallback));
    while (arguments.size() < macro.parameters) arguments.push_back(argument());
    push(macro.with(arguments));
  }

  // A macro that is an argument is all of it, though what it becomes is several tokens.
  bool braced_arguments(Frame& frame) {
    const std::string_view text = frame.source.text;
    tex::Command command;
    try {
      command = tex::command_at(text, frame.at);
    } catch (const tex::SyntaxError&) {
      spend(text.size() - frame.at);
      return false;  // its arguments lie outside this macro
    }
    spend(command.after - frame.at);
    const auto is_macro = [&](const tex::Argument& one) {
      return !one.is_enclosed && macros_.contains(std::string(one.in(text)));
    };
    if (std::ranges::none_of(command.arguments, is_macro) ||
        (command.name == "sqrt" && command.options.empty()))
      return false;
    std::string again = "\\" + std::string(command.name);
    for (const tex::Argument& one : command.options) again += "[" + std::string(one.in(text)) + "]";
    for (const tex::Argument& one : command.arguments) again += "{" + std::string(one.in(text)) + "}";
    frame.at = command.after;
    push(std::move(again));
    return true;
  }

  void input() {
    const bool is_braced =
        skip_to_argument() && tex::token_at(frames_.back().source.text, frames_.back().at) == "{";
    std::string name = is_braced ? argument() : "";
    if (!is_braced && has_more()) {
      Frame& frame = frames_.back();
      const std::size_t end =
          std::min(frame.source.text.find_first_of(" \t\n\\}", frame.at), frame.source.text.size());
      name = frame.source.text.substr(frame.at, end - frame.at);
      frame.at = end;
    }
    within(++inputs_, limits::paper_files, "files");
    name = trimmed(name);
    for (const std::string& candidate : {name + ".tex", name}) {
      if (const std::optional<std::string> contents = load_(candidate))
        return open_file(candidate, *contents);
    }
    paper_.missing.push_back(place() + shown(name));
  }

  void open_file(const std::string& name, std::string_view contents) {
    paper_.files.push_back(name);
    within(bytes_ += contents.size(), limits::paper_bytes, "bytes");
    within(frames_.size(), limits::paper_nesting, "files and macros within each other");
    frames_.push_back({tex_file(name, contents), paper_.files.size() - 1});
  }

  void push(std::string text) {
    spend(text.size());
    within(text.size(), limits::paper_bytes, "bytes with its macros expanded");
    within(frames_.size(), limits::paper_nesting, "files and macros within each other");
    frames_.push_back({{"", std::move(text)}});
  }

  // An argument may follow the end of the macro that asks for it.
  bool skip_to_argument() {
    while (has_more()) {
      Frame& frame = frames_.back();
      frame.at = tex::skip_spaces(frame.source.text, frame.at);
      if (frame.at < frame.source.text.size()) return true;
    }
    return false;
  }

  std::string taken(const tex::Argument& found) {
    frames_.back().at = found.after();
    spend(found.end - found.begin);
    return std::string(found.in(frames_.back().source.text));
  }

  std::string argument() {
    if (!skip_to_argument()) throw tex::SyntaxError(0, "an argument is missing here");
    return taken(tex::argument_at(frames_.back().source.text, frames_.back().at));
  }

  std::optional<std::string> option() {
    const std::optional<tex::Argument> found =
        skip_to_argument() ? tex::option_at(frames_.back().source.text, frames_.back().at) : std::nullopt;
    return found ? std::optional(taken(*found)) : std::nullopt;
  }

  bool take_star() {
    const bool is_star = skip_to_argument() && frames_.back().source.text[frames_.back().at] == '*';
    if (is_star) ++frames_.back().at;
    return is_star;
  }

  void spend(std::size_t work) { within(work_ += work, limits::paper_work, "steps in expanding its macros"); }

  void within(std::size_t count, std::size_t limit, const char* what) const {
    if (count > limit)
      throw LimitError(place() + "the paper is past the limit of " + std::to_string(limit) + " " + what);
  }

  std::string place() const { return place_text(paper_.files.at(mark_.file), mark_.line); }

  const Loader& load_;
  Paper paper_;
  std::deque<Frame> frames_;
  std::map<std::string, Macro> macros_;
  std::vector<Undo> groups_;
  Paper::Mark mark_{};
  int conditionals_ = 0;
  std::size_t inputs_ = 0;
  std::size_t bytes_ = 0;
  std::size_t work_ = 0;
};

}  // namespace

const Paper::Mark& Paper::mark_at(std::size_t offset) const {
  return *(std::ranges::upper_bound(marks, offset, {}, &Mark::offset) - 1);
}

std::string Paper::place(std::size_t offset) const {
  const Mark& mark = mark_at(offset);
  return files.at(mark.file) + ":" + std::to_string(mark.line);
}

Paper expand(const std::string& name, std::string_view contents, const Loader& load) {
  return Expander(load).run(name, contents);
}

}  // namespace pntcert::extract
