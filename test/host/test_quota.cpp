// Reading a CPU quota from the layouts that control groups have.
#include <unistd.h>

#include <filesystem>
#include <fstream>

#include "host/systems/quota.hpp"
#include "support/harness.hpp"

namespace hesstri::testing {
namespace {

namespace fs = std::filesystem;

int quota_with(const std::string& membership, const std::vector<std::pair<std::string, std::string>>& files) {
    const fs::path root = fs::temp_directory_path() / text("hesstri-quota-", getpid());
    fs::create_directories(root);
    std::ofstream(root / "membership") << membership;
    for (const auto& [name, content] : files) {
        fs::create_directories((root / name).parent_path());
        std::ofstream(root / name) << content << '\n';
    }
    const int quota = control_group_quota((root / "membership").c_str(), root.c_str());
    fs::remove_all(root);
    return quota;
}

TEST(version_2_takes_the_least_quota_on_the_way_up_and_rounds_up) {
    EXPECT(quota_with("0::/\n", {{"cpu.max", "250000 100000"}}) == 3, "");
    EXPECT(quota_with("0::/\n", {{"cpu.max", "1000 100000"}}) == 1, "");
    EXPECT(quota_with("0::/a/b:c\n", {{"a/b:c/cpu.max", "max 100000"},
                                      {"a/cpu.max", "400000 100000"},
                                      {"cpu.max", "900000 100000"}}) == 4,
           "");
    EXPECT(quota_with("0::/a\n", {{"a/cpu.max", "100000 50000"}, {"b/cpu.max", "50000 50000"}}) == 2, "");
}

TEST(version_1_is_found_under_the_hosts_name_for_the_group_or_without_it) {
    const std::string membership = "5:cpuset:/other\n4:cpu,cpuacct:/box/7\n0::/\n";
    for (const std::string folder : {"cpu/box/7/", "cpu/"}) {
        EXPECT(quota_with(membership, {{folder + "cpu.cfs_quota_us", "200000"},
                                       {folder + "cpu.cfs_period_us", "100000"},
                                       {"cpu/other/cpu.cfs_quota_us", "1"},
                                       {"cpu/other/cpu.cfs_period_us", "1"}}) == 2,
               folder);
    }
}

TEST(no_quota_and_senseless_files_set_no_limit) {
    EXPECT(control_group_quota("/no/such/file", "/no/such/folder") == 0, "");
    EXPECT(
        quota_with("1:cpu:/\n", {{"cpu/cpu.cfs_quota_us", "-1"}, {"cpu/cpu.cfs_period_us", "100000"}}) == 0,
        "");
    for (const char* content : {"max 100000", "", "100000 0", "100000", "99999999999999999999999 1"})
        EXPECT(quota_with("0::/\n", {{"cpu.max", content}}) == 0, content);
    for (const std::string& membership :
         {std::string("words"), std::string("0:\n\n:"), "0::/" + std::string(9000, 'x')})
        EXPECT(quota_with(membership, {}) == 0, membership);
}

}  // namespace
}  // namespace hesstri::testing
