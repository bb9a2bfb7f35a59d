// Reading a command line. These throw std::invalid_argument with a message for the user.
#pragma once

#include <functional>
#include <map>
#include <span>
#include <string>
#include <vector>

#include "core/range.hpp"

namespace hesstri::timing {

using Words = std::vector<std::string>;
using Known = std::vector<std::string_view>;
using Text = const std::string&;
using Setters = std::map<std::string, std::function<void(Text)>>;

// Lists are separated by commas.
Words split(Text list);
Words choices(Text list, const Known& known);
Index number(Text word, Index least, Index most);
std::vector<Index> numbers(Text list, Index least, Index most);

// For options with a value, and without. Returns the other words.
Words parse_words(std::span<char*> arguments, const Setters& setters,
                  const std::map<std::string, bool*>& flags);

}  // namespace hesstri::timing
