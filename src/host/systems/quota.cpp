#include "host/systems/quota.hpp"

#include <fcntl.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <climits>
#include <cstdio>
#include <cstdlib>
#include <cstring>

namespace hesstri {
namespace {

using Text = std::array<char, PATH_MAX>;

constexpr long long unlimited = INT_MAX;

// Leaves an empty text if the file cannot be read.
void read_file(const char* path, Text& text) {
    const int file = open(path, O_RDONLY | O_CLOEXEC);
    const ssize_t length = file >= 0 ? read(file, text.data(), text.size() - 1) : 0;
    text[std::max<ssize_t>(0, length)] = '\0';
    if (file >= 0) close(file);
}

// The first two numbers in a file; 0 for what is missing, or is a word such as "max".
std::array<long long, 2> numbers_in(const char* folder, const char* name) {
    Text text;
    if (std::snprintf(text.data(), text.size(), "%s/%s", folder, name) >= PATH_MAX) return {};
    read_file(text.data(), text);
    char* rest = nullptr;
    const long long first = std::strtoll(text.data(), &rest, 10);
    return {first, std::strtoll(rest, nullptr, 10)};
}

long long quota_of_group(const char* folder, bool version_2) {
    auto [quota, period] = numbers_in(folder, version_2 ? "cpu.max" : "cpu.cfs_quota_us");
    if (quota > 0 && !version_2) period = numbers_in(folder, "cpu.cfs_period_us")[0];
    return quota > 0 && period > 0 ? (quota - 1) / period + 1 : unlimited;
}

// A container may see its own group at the mount point while `group` is still the host's name for
// it. The folders under that point are then missing, and the way up finds it all the same.
long long least_quota(const char* mount, const char* group, bool version_2) {
    Text folder;
    const int root = std::snprintf(folder.data(), folder.size(), "%s%s", mount, version_2 ? "" : "/cpu");
    if (root >= PATH_MAX) return unlimited;
    if (std::strcmp(group, "/") != 0) std::snprintf(&folder[root], folder.size() - root, "%s", group);
    long long least = quota_of_group(folder.data(), version_2);
    while (char* slash = std::strrchr(&folder[root], '/')) {
        *slash = '\0';
        least = std::min(least, quota_of_group(folder.data(), version_2));
    }
    return least;
}

bool names_cpu(char* controllers) {
    while (const char* name = strsep(&controllers, ",")) {
        if (std::strcmp(name, "cpu") == 0) return true;
    }
    return false;
}

}  // namespace

// A line reads number:controllers:group. That of version 2 has no controllers.
int control_group_quota(const char* membership, const char* mount) {
    Text lines;
    read_file(membership, lines);
    long long least = unlimited;
    char* rest = lines.data();
    while (char* group = strsep(&rest, "\n")) {
        strsep(&group, ":");
        char* controllers = strsep(&group, ":");
        if (group == nullptr) continue;
        const bool version_2 = *controllers == '\0';
        if (version_2 || names_cpu(controllers))
            least = std::min(least, least_quota(mount, group, version_2));
    }
    return least < unlimited ? static_cast<int>(least) : 0;
}

}  // namespace hesstri
