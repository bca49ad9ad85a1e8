#include "app/cli/command_line.hpp"

#include <CLI/CLI.hpp>
#include <algorithm>
#include <cctype>

#include "app/io/terminal.hpp"
#include "app/io/text.hpp"
#include "core/base/errors.hpp"

namespace pntcert::cli {
namespace {

// Put before every value, so that CLI11 sees no option in "-1", no list in "[1,2]" and no gap in "".
constexpr char value_mark = ':';

std::string name_part(const std::string& word) { return word.substr(0, word.find('=')); }

bool is_option(const std::string& word) {
  const std::string name = name_part(word);
  const auto in_name = [](unsigned char c) { return std::isalnum(c) != 0 || c == '-' || c == '_'; };
  return name.size() > 2 && name.starts_with("--") &&
         std::isalpha(static_cast<unsigned char>(name[2])) != 0 && std::ranges::all_of(name, in_name);
}

std::vector<std::string> option_names(const Command& command) {
  std::vector<std::string> names;
  for (const Option& option : command.options) {
    if (!option.is_positional()) names.push_back(option.name);
  }
  return names;
}

const Option& option_named(const Command& command, const std::string& name) {
  const auto found = std::ranges::find(command.options, name, &Option::name);
  if (found != command.options.end()) return *found;
  throw InputError("unknown option " + quoted_text(name) + suggestion(name, option_names(command)));
}

// The words with each option joined to its value, and every value marked.
std::vector<std::string> marked(const Command& command, const std::vector<std::string>& words) {
  std::vector<std::string> result;
  bool values_only = false;
  for (std::size_t i = 0; i < words.size(); ++i) {
    const std::string& word = words[i];
    if (!values_only && word == "--") {
      values_only = true;
      continue;
    }
    if (values_only || !is_option(word)) {
      result.push_back(value_mark + word);
      continue;
    }
    const std::string name = name_part(word);
    const Option& option = option_named(command, name);
    const bool attached = word.size() > option.name.size();
    if (option.is_flag()) {
      if (attached) throw InputError(option.name + " takes no value");
      result.push_back(word);
      continue;
    }
    const bool follows = !attached && i + 1 < words.size() && !is_option(words[i + 1]);
    const std::string value = attached ? word.substr(option.name.size() + 1) : (follows ? words[++i] : "");
    if (value.empty()) throw InputError(option.name + " needs a value: " + option.name + " " + option.value);
    result.push_back(option.name + "=" + value_mark + value);
  }
  return result;
}

void declare(CLI::App& app, const Option& option) {
  if (option.is_flag()) {
    app.add_flag(option.name);
    return;
  }
  // A placeholder such as "SUITE|JOB" is not a name that CLI11 allows.
  const std::string name =
      option.is_positional() ? "p" + std::to_string(app.get_options().size()) : option.name;
  CLI::Option* declared = app.add_option(name)->take_all();
  if (option.is_positional() && option.repeatable) declared->expected(1, -1)->allow_extra_args();
}

std::vector<std::string> values_of(const Option& option, std::vector<std::string> values) {
  if (option.is_flag()) return values;
  if (values.empty() && option.required) throw InputError(option.name + " is required");
  if (values.size() > 1 && !option.repeatable) throw InputError(option.name + " is given more than once");
  for (std::string& value : values) {
    value.erase(0, 1);
    if (!option.choices.empty()) results::require_choice(option.name, value, option.choices);
  }
  return values;
}

}  // namespace

bool mentions(const std::vector<std::string>& words, const std::string& option) {
  const auto end = std::ranges::find(words, "--");
  return std::find(words.begin(), end, option) != end;
}

const Command& command_named(const std::string& name) {
  std::vector<std::string> names;
  for (const Command& command : commands()) {
    if (command.name == name) return command;
    if (!command.hidden) names.push_back(command.name);
  }
  throw InputError("unknown command " + quoted_text(name) + suggestion(name, names));
}

const Command* take_command(std::vector<std::string>& words) {
  for (auto word = words.begin(); word != words.end(); ++word) {
    if (word->starts_with('-') || (word != words.begin() && *std::prev(word) == "--threads")) continue;
    const Command& command = command_named(*word);
    words.erase(word);
    return &command;
  }
  return nullptr;
}

Arguments read_arguments(const Command& command, const std::vector<std::string>& words) {
  CLI::App app;
  app.set_help_flag();
  app.allow_extras();
  for (const Option& option : command.options) declare(app, option);
  std::vector<std::string> reversed = marked(command, words);
  std::ranges::reverse(reversed);
  try {
    app.parse(reversed);
  } catch (const CLI::Error& error) {
    throw InputError(error.what());
  }
  if (app.remaining_size() > 0) {
    const std::string extra = app.remaining().front().substr(1);
    const std::string hint = extra.starts_with('-') ? suggestion(extra, option_names(command)) : "";
    throw InputError("unexpected argument " + quoted_text(extra) +
                     (hint.empty() ? "; a formula with spaces goes in quotes" : hint));
  }
  Arguments arguments;
  const std::vector<CLI::Option*> declared = app.get_options();
  for (std::size_t i = 0; i < declared.size(); ++i) {
    const Option& option = command.options[i];
    std::vector<std::string> values = values_of(option, declared[i]->results());
    if (!values.empty()) arguments.given[option.name] = std::move(values);
  }
  return arguments;
}

}  // namespace pntcert::cli
