// Which file a library's name stands for.
#pragma once

#include <link.h>
#include <sys/types.h>

#include <optional>
#include <utility>

namespace hesstri {

using FileId = std::pair<dev_t, ino_t>;

// These follow links, and leave errno as it was.
std::optional<FileId> file_at(const char* path);
std::optional<FileId> file_beside(const link_map& object, const char* name);

// In the run path of the user, and in LD_LIBRARY_PATH.
std::optional<FileId> search_for_file(const char* name, const link_map& user);

}  // namespace hesstri
