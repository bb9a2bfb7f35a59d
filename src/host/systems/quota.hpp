// The share of the processors that a container grants.
#pragma once

namespace hesstri {

// The least CPU quota of this process's control group and those above it, in version 1 or 2, rounded
// up to whole processors; 0 if there is none.
int control_group_quota(const char* membership, const char* mount);

}  // namespace hesstri
