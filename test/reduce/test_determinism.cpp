// The same bits from every thread count and schedule. Under ThreadSanitizer, also the test for races.
#include <cfenv>
#include <numeric>

#include "support/harness.hpp"
#include "support/routines.hpp"
#include "update/narrowed.hpp"

namespace hesstri::testing {
namespace {

// ThreadSanitizer sees no access wider than 16 bytes, so its runs set HESSTRI_TEST_KERNELS.
std::vector<KernelSet> vector_sets() {
    const char* only = std::getenv("HESSTRI_TEST_KERNELS");
    std::vector<KernelSet> sets;
    for (const KernelSet set : {KernelSet::avx512, KernelSet::avx2, KernelSet::sse2, KernelSet::neon}) {
        if (is_available(set) && (only == nullptr || name_of(set) == only)) sets.push_back(set);
    }
    if (sets.empty()) skip("no vector kernels");
    return sets;
}

Settings settings_for(Method method, KernelSet kernels) {
    Settings settings;
    settings.method = method;
    settings.kernels = kernels;
    settings.r = method == Method::two_stage ? 6 : 14;
    settings.p = 3;
    settings.q = 10;
    settings.threads = 1;
    return settings;
}

template <class T>
Decomposition<T> result_of(const Pair<T>& pencil, const Settings& settings) {
    Decomposition<T> d = Decomposition<T>::trivial(pencil);
    Arguments<T> x = arguments_for(d);
    x.ilo = 3;
    x.ihi -= 26;
    execute<T>("test", x, settings, {});
    return d;
}

template <class T>
void expect_same_bits(Settings settings, Index n, std::initializer_list<int> thread_counts,
                      const char* type = "random") {
    const Pair<T> pencil = make_pencil<T>(type, n, 1);
    const Decomposition<T> wanted = result_of(pencil, settings);
    for (const int threads : thread_counts) {
        for (const bool shuffled : {false, true}) {
            settings.threads = settings.cores = threads;
            if (threads == 1) settings.cores = 16;
            settings.probe.shuffle_seed = shuffled ? threads : 0;
            EXPECT(same_bits(result_of(pencil, settings), wanted), precision_letter<T>, ' ',
                   name_of(settings.method), ' ', name_of(settings.kernels), " threads=", threads,
                   " shuffled=", shuffled);
        }
    }
}

template <class T>
bool is_same_with_padding(const Pair<T>& pencil, const Settings& settings, Index padding,
                          const Decomposition<T>& wanted) {
    const auto padded = [=](const Matrix<T>& m) { return Matrix<T>::copy_of(m.view(), padding); };
    const Decomposition<T> got = result_of<T>({padded(pencil.a), padded(pencil.b)}, settings);
    return same_bits(padded(wanted.a), got.a) && same_bits(padded(wanted.b), got.b) &&
           same_bits(wanted.q, got.q);
}

TEST(one_to_sixteen_threads_give_the_same_bits) {
    int first = 0;
    for_each_precision([&]<class T>(T) {
        ++first;
        for (const Method method : {Method::two_stage, Method::two_stage_rotations})
            expect_same_bits<T>(settings_for(method, vector_sets()[0]), 260,
                                {first, first + 4, first + 8, first + 12});
        expect_same_bits<T>(settings_for(Method::rotations, vector_sets()[0]), 360, {first, 4 * first + 1});
    });
}

TEST(so_does_every_vector_set_with_every_method) {
    for (Index turn = 0; const KernelSet kernels : vector_sets()) {
        for_two_precisions(turn++, [&]<class T>(T) {
            expect_same_bits<T>(settings_for(Method::two_stage, kernels), 230, {1, 16});
            expect_same_bits<T>(settings_for(Method::two_stage, kernels), 150, {9},
                                "quadratic_diagonal");  // signs of zeros
            for (const Method method : {Method::two_stage_rotations, Method::rotations}) {
                expect_same_bits<T>(settings_for(method, kernels), 300, {4});
                expect_same_bits<T>(settings_for(method, kernels), 200, {9}, "quadratic_sparse");
                expect_same_bits<T>(settings_for(method, kernels), 200, {2}, "tiny_cosines");
            }
        });
    }
}

// The tiles for many cores have one sweep, and so apply each wave to the whole band at once.
TEST(so_does_the_blocked_band_for_windows_and_groups_of_any_size) {
    for (const auto& [r, q] : {std::pair{3, 64}, {7, 10}, {20, 13}, {40, 24}}) {
        Settings settings = settings_for(Method::two_stage_rotations, vector_sets()[0]);
        settings.r = r;
        settings.q = q;
        for_two_precisions(r, [&]<class T>(T) {
            expect_same_bits<T>(settings, 131 + 3 * settings.r, {6, 16});
        });
    }
}

TEST(so_does_every_leading_dimension_and_thus_alignment) {
    for (const KernelSet kernels : vector_sets()) {
        for (const Method method : {Method::two_stage, Method::two_stage_rotations, Method::rotations}) {
            for_each_precision([&]<class T>(T) {
                const Pair<T> pencil = make_pencil<T>("random", 176, 1);
                const Settings settings = settings_for(method, kernels);
                EXPECT(is_same_with_padding(pencil, settings, 1, result_of(pencil, settings)),
                       precision_letter<T>, ' ', name_of(method), ' ', name_of(kernels));
            });
        }
    }
}

// Without padding the columns are moved for a while. About a page apart they have a kernel of their own.
TEST(so_do_columns_that_compete_for_the_cache) {
    for (Index turn = 0; const KernelSet kernels : vector_sets()) {
        for_two_precisions(turn++, [&]<class T>(T) {
            const Index n = is_complex<T> ? 255 : 256;
            const Pair<T> pencil = make_pencil<T>("random", n, 1);
            for (const Method method : {Method::two_stage_rotations, Method::rotations}) {
                Settings settings = settings_for(method, kernels);
                const Decomposition<T> wanted = result_of(pencil, settings);
                settings.threads = 2;
                for (const Index off : {-1, 0, 3}) {
                    const Index padding = 4096 / Index{sizeof(T)} + off - n;
                    EXPECT(is_same_with_padding(pencil, settings, padding, wanted), precision_letter<T>, ' ',
                           name_of(method), ' ', name_of(kernels), ' ', off);
                }
            }
        });
    }
}

TEST(narrowed_columns_are_aligned_and_come_back_from_any_address) {
    constexpr Index top = 32;
    for (const Index n : {255, 256, 257, 264, 301}) {
        for (Index offset = 0; offset < 8; ++offset) {
            std::vector<double> entries(n * n + 8);
            std::iota(entries.begin(), entries.end(), 0.0);
            const std::vector<double> before = entries;
            std::vector<double> room(top * n + 16);
            Arena arena(room.data());
            const Narrowed<double> m(arena, {entries.data() + offset, n, n, n}, top);
            m.narrow();
            Index misplaced = 0;
            for (Index j = 0; j < n; ++j) {
                misplaced += reinterpret_cast<std::uintptr_t>(m.rest().column(j)) % 64 != 0;
                for (Index i = 0; i < n; ++i)
                    misplaced += (i < top ? m.top() : m.rest())(i, j) != before[offset + i + j * n];
            }
            m.restore();
            EXPECT(m.pays() && misplaced == 0 && entries == before, n, ' ', offset);
        }
    }
}

TEST(tasks_that_overlap_share_no_data) {
    expect_same_bits<double>(settings_for(Method::two_stage, vector_sets()[0]), 250, {2, 5, 12});
    expect_same_bits<double>(settings_for(Method::rotations, vector_sets()[0]), 340, {2, 4});
    expect_same_bits<double>(settings_for(Method::two_stage_rotations, vector_sets()[0]), 330, {2, 5, 12});
}

// The zeros of Q and Z are skipped, in slices that depend on the cores.
TEST(so_does_rounding_downwards_where_zeros_change_their_sign) {
    std::fesetround(FE_DOWNWARD);
    expect_same_bits<double>(settings_for(Method::two_stage_rotations, vector_sets()[0]), 300, {2, 9},
                             "quadratic_diagonal");
    std::fesetround(FE_TONEAREST);
}

// On several threads this is a race, which ThreadSanitizer must report.
TEST(a_removed_dependency_changes_the_result) {
    const char* threads = std::getenv("HESSTRI_TEST_THREADS");
    const Pair<double> pencil = make_pencil<double>("random", 200, 1);
    Settings settings = settings_for(Method::two_stage, vector_sets()[0]);
    const Decomposition<double> wanted = result_of(pencil, settings);
    settings.threads = threads != nullptr ? std::stoi(threads) : 1;
    settings.cores =
        1;  // a tile then has all of a group's sweeps, and loses only the previous group's updates
    settings.probe = {.shuffle_seed = 1, .unordered_kind = "generate sweeps"};
    EXPECT(!same_bits(result_of(pencil, settings), wanted), "");
}

}  // namespace
}  // namespace hesstri::testing
