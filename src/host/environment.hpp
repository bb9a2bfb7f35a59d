// Numbers in other libraries' environment variables.
#pragma once

#include <climits>
#include <cstdlib>
#include <cstring>

namespace hesstri {

// The first of a list such as "4,2".
inline int from_environment(const char* name, int least, int otherwise) {
    const char* text = std::getenv(name);
    if (text == nullptr) return otherwise;
    char* end = nullptr;
    const long value = std::strtol(text, &end, 10);
    if (end == text || value < least || value > INT_MAX) return otherwise;
    end += std::strspn(end, " \t");
    return *end == '\0' || *end == ',' ? static_cast<int>(value) : otherwise;
}

}  // namespace hesstri
