// Completion scripts for bash, zsh and fish, made from the commands' own descriptions.
#include <fmt/format.h>

#include <algorithm>

#include "app/cli/commands/commands.hpp"
#include "app/io/terminal.hpp"

namespace pntcert::cli {
namespace {

std::vector<Command> visible_commands() {
  std::vector<Command> visible = commands();
  std::erase_if(visible, [](const Command& command) { return command.hidden; });
  return visible;
}

std::string words_of(const Option& option) {
  return joined(option.choices.empty() ? option.offers : option.choices, " ");
}

// All that the positional arguments of a command offer, as one option.
Option positionals_of(const Command& command) {
  Option all{"*"};
  for (const Option& option : command.options) {
    if (!option.is_positional()) continue;
    if (!words_of(option).empty()) all.offers.push_back(words_of(option));
    all.takes_path = all.takes_path || option.takes_path;
  }
  return all;
}

std::string escaped(const std::string& text, const std::string& special) {
  std::string out;
  for (const char c : text) out.append(special.find(c) == std::string::npos ? "" : "\\").push_back(c);
  return out;
}

std::string bash_offer(const Option& option) {
  return fmt::format("words='{}' paths={}", words_of(option), option.takes_path ? "yes" : "no");
}

std::string bash_script() {
  std::vector<std::string> names{"--help", "--version"};
  std::string cases;
  for (const Command& command : visible_commands()) {
    names.push_back(command.name);
    std::vector<std::string> options;
    for (const Option& option : command.options) {
      if (option.is_positional()) continue;
      options.push_back(option.name);
      if (option.is_flag()) continue;
      cases += fmt::format("    2:{}:{}:*) {} ;;\n", command.name, option.name, bash_offer(option));
    }
    cases += fmt::format("    2:{}:*:-*) words='{}' ;;\n", command.name, joined(options, " "));
    cases += fmt::format("    2:{}:*) {} ;;\n", command.name, bash_offer(positionals_of(command)));
  }
  return fmt::format(R"sh(_pntcert() {{
  local current=${{COMP_WORDS[COMP_CWORD]}} words='' paths=no
  case "$((COMP_CWORD > 1 ? 2 : 1)):${{COMP_WORDS[1]}}:${{COMP_WORDS[COMP_CWORD - 1]}}:$current" in
    1:*) words='{}' ;;
{}  esac
  mapfile -t COMPREPLY < <(
    compgen -W "$words" -- "$current"
    [[ $paths == yes ]] && compgen -f -- "$current"
  )
}}
complete -o filenames -F _pntcert pntcert
)sh",
                     joined(names, " "), cases);
}

std::string zsh_action(const Option& option) {
  const std::string words = words_of(option);
  if (words.empty()) return option.takes_path ? "_files" : "( )";
  return option.takes_path ? "{compadd " + words + "; _files}" : "(" + words + ")";
}

std::string zsh_script() {
  const auto in_quotes = [](const std::string& text) { return '"' + escaped(text, "\"$`") + '"'; };
  std::string names;
  std::string cases;
  for (const Command& command : visible_commands()) {
    names += "    " + in_quotes(command.name + ":" + command.summary) + "\n";
    cases += "  " + command.name + ") _arguments";
    for (const Option& option : command.options) {
      if (option.is_positional()) continue;
      const std::string value = option.is_flag() ? "" : ":" + option.value + ":" + zsh_action(option);
      cases += " \\\n    " + in_quotes(fmt::format("{}{}[{}]{}", option.repeatable ? "*" : "", option.name,
                                                   escaped(option.help, "[]:"), value));
    }
    cases += " \\\n    " + in_quotes("*:argument:" + zsh_action(positionals_of(command))) + " ;;\n";
  }
  return fmt::format(R"sh(#compdef pntcert
if ((CURRENT == 2)); then
  local -a names=(
{}  )
  _describe command names
  return
fi
shift words
((CURRENT--))
case $words[1] in
{}esac
)sh",
                     names, cases);
}

std::string fish_script() {
  const auto in_quotes = [](const std::string& text) { return "'" + escaped(text, "'\\") + "'"; };
  const auto offer = [&](const Option& option) {
    const std::string words = words_of(option);
    return (option.takes_path ? " -F" : " -f") + (words.empty() ? "" : " -a " + in_quotes(words));
  };
  std::string script = "complete -c pntcert -f\ncomplete -c pntcert -n __fish_use_subcommand -l version\n";
  for (const Command& command : visible_commands()) {
    script += fmt::format("complete -c pntcert -n __fish_use_subcommand -a {} -d {}\n", command.name,
                          in_quotes(command.summary));
    const std::string start = "complete -c pntcert -n '__fish_seen_subcommand_from " + command.name + "'";
    script += start + offer(positionals_of(command)) + "\n";
    for (const Option& option : command.options) {
      if (option.is_positional()) continue;
      script += fmt::format("{} -l {}{} -d {}\n", start, option.name.substr(2),
                            option.is_flag() ? "" : " -r" + offer(option), in_quotes(option.help));
    }
  }
  return script;
}

Result completion(const Arguments& arguments) {
  const std::string shell = arguments.text("SHELL");
  if (shell == "bash") return results::plain_text(bash_script());
  return results::plain_text(shell == "zsh" ? zsh_script() : fish_script());
}

}  // namespace

Command completion_command() {
  return {.name = "completion",
          .summary = "print a completion script for a shell",
          .description = "Prints the completion script for a shell, for installing.",
          .options =
              {{.name = "SHELL", .help = "the shell", .required = true, .choices = {"bash", "zsh", "fish"}}},
          .examples = {"source <(pntcert completion bash)"},
          .run = completion,
          .hidden = true};
}

}  // namespace pntcert::cli
