#include "host/files.hpp"

#include <sys/stat.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <climits>
#include <cstdio>
#include <cstdlib>
#include <string_view>

#include "host/elf.hpp"

namespace hesstri {
namespace {

std::string_view folder_of(const link_map& object) {
    const std::string_view path = object.l_name;
    const std::size_t slash = path.rfind('/');
    return slash == std::string_view::npos ? "." : std::string_view(path.data(), slash);
}

std::optional<FileId> file_in(std::string_view folder, std::string_view rest, const char* name) {
    std::array<char, PATH_MAX> path;
    std::snprintf(path.data(), path.size(), "%.*s%.*s/%s", static_cast<int>(folder.size()), folder.data(),
                  static_cast<int>(rest.size()), rest.data(), name);
    return file_at(path.data());
}

}  // namespace

std::optional<FileId> file_at(const char* path) {
    const int hosts_errno = errno;
    struct stat status {};
    const bool exists = stat(path, &status) == 0;
    errno = hosts_errno;
    return exists ? std::optional(FileId{status.st_dev, status.st_ino}) : std::nullopt;
}

std::optional<FileId> file_beside(const link_map& object, const char* name) {
    return file_in(folder_of(object), "", name);
}

std::optional<FileId> search_for_file(const char* name, const link_map& user) {
    if (name[0] == '/') return file_at(name);
    for (const char* folders :
         {run_path_of(user), static_cast<const char*>(std::getenv("LD_LIBRARY_PATH"))}) {
        for (std::string_view list = folders != nullptr ? folders : ""; !list.empty();) {
            std::string_view folder(list.data(), std::min(list.find(':'), list.size()));
            list.remove_prefix(std::min(folder.size() + 1, list.size()));
            const std::size_t origin =
                folder.starts_with("$ORIGIN") ? 7 : (folder.starts_with("${ORIGIN}") ? 9 : 0);
            folder.remove_prefix(origin);
            if (const auto found = file_in(origin > 0 ? folder_of(user) : "", folder, name)) return found;
        }
    }
    return {};
}

}  // namespace hesstri
