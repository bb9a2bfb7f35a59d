// The share of the processors that a container grants.
#pragma once

namespace hesstri {

// The least CPU quota of this process's control group and those above it, in version 1 or 2, rounded
// up to whole processors; 0 if there is none. The arguments are for tests.
int processor_quota(const char* membership = "/proc/self/cgroup", const char* mount = "/sys/fs/cgroup");

}  // namespace hesstri
