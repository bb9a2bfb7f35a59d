#include "words.hpp"

#include <charconv>
#include <sstream>
#include <stdexcept>

namespace hesstri::timing {

Words split(const std::string& list) {
    Words words;
    std::istringstream stream(list + ",");
    for (std::string word; std::getline(stream, word, ',');) words.push_back(word);
    return words;
}

Words choices(const std::string& list, const Known& known) {
    Words words = split(list);
    for (const std::string& word : words) {
        if (std::ranges::count(known, word) > 0) continue;
        std::string message = "'" + word + "' is not one of:";
        for (const std::string_view name : known) message.append(" ").append(name);
        throw std::invalid_argument(message);
    }
    return words;
}

Index number(const std::string& word, Index least, Index most) {
    Index value = 0;
    const auto [end, error] = std::from_chars(word.data(), word.data() + word.size(), value);
    if (error == std::errc{} && end == word.data() + word.size() && value >= least && value <= most)
        return value;
    throw std::invalid_argument("'" + word + "' is not a whole number from " + std::to_string(least) +
                                " to " + std::to_string(most));
}

std::vector<Index> numbers(const std::string& list, Index least, Index most) {
    std::vector<Index> values;
    for (const std::string& word : split(list)) values.push_back(number(word, least, most));
    return values;
}

Words parse_words(std::span<char*> arguments, const Setters& setters,
                  const std::map<std::string, bool*>& flags) {
    Words others;
    for (std::size_t i = 0; i < arguments.size(); ++i) {
        const std::string word = arguments[i];
        if (const auto setter = setters.find(word); setter != setters.end()) {
            if (++i == arguments.size()) throw std::invalid_argument(word + " needs a value");
            try {
                setter->second(arguments[i]);
            } catch (const std::invalid_argument& error) {
                throw std::invalid_argument(word + ": " + error.what());
            }
        } else if (flags.contains(word)) {
            *flags.at(word) = true;
        } else if (word.starts_with("-")) {
            throw std::invalid_argument("unknown option " + word + "; see --help");
        } else {
            others.push_back(word);
        }
    }
    return others;
}

}  // namespace hesstri::timing
