// Bad input: one INFO on all processes, nothing changed, and no hang.
#include "distributed/together.hpp"
#include "reduce/survey.hpp"
#include "support/memory.hpp"
#include "support/routines.hpp"

namespace hesstri::testing {
namespace {

using distributed::Part;

constexpr int order = 70;
// In place of INFO.
constexpr Index data_changed = 1;
constexpr Index wrong_report = 2;

// A good call on the whole world, to be spoilt.
template <class T = double>
struct Call {
    ProcessGrid grid{3, 2};
    std::vector<LocalArray<T>> arrays{4, LocalArray<T>(grid, order, 8, 1, 1)};
    T work{};
    GridArguments<T> x = arguments_for(arrays, order);
    std::array<std::array<T, order>, 3> values{};
    int sdim = 0;
    GridRequest<T> request;

    explicit Call(GridRoutine routine = GridRoutine::gghrd)
        : request{routine,
                  'S',
                  {values[0].data(), is_complex<T> ? nullptr : values[1].data(), values[2].data()},
                  chooses_left_half<T>(),
                  &sdim} {
        if (routine >= GridRoutine::ggev) x.compq = x.compz = 'V';
        const Pair<T> pencil = make_pencil<T>("random", order, 1);
        for (std::size_t i = 0; i < 4; ++i) arrays[i].take_from((i == 1 ? pencil.b : pencil.a).view());
        x.work = &work;
    }

    [[nodiscard]] bool has_entries_of(const std::vector<LocalArray<T>>& others) const {
        return std::ranges::equal(arrays, others, {}, &LocalArray<T>::entries, &LocalArray<T>::entries);
    }

    // Returns INFO, if it is the one that PXERBLA was told and nothing has changed.
    Index rejected() {
        const std::vector<LocalArray<T>> before = arrays;
        const int info = call_fortran(x, request);
        if (!has_entries_of(before)) return data_changed;
        constexpr std::array names{"GGHRD2 ", "HGEQZ2 ", "GGEV2 ", "GGES2 "};
        const std::string name = text('P', static_cast<char>(std::toupper(precision_letter<T>)),
                                      names[static_cast<std::size_t>(request.routine)], -info);
        return take_pxerbla_calls() == std::vector{name} ? info : wrong_report;
    }
};

constexpr int everyone = -1;

bool is_spoilt(int who) { return who == everyone || who == world_rank(); }

template <class T = double, class Spoil>
void expect_info(int info, std::initializer_list<int> culprits, Spoil spoil,
                 GridRoutine routine = GridRoutine::gghrd) {
    for (const int who : culprits) {
        const std::vector<Index> results = together([=] {
            Call<T> call(routine);
            if (is_spoilt(who)) spoil(call);
            return call.rejected();
        });
        EXPECT(all_are(results, info), "wanted ", info, " for process ", who, ", got ", listed(results));
    }
}

TEST(a_bad_argument_on_any_process_is_reported_on_all) {
    const std::initializer_list<int> any = {everyone, 0, 4};
    expect_info(-1, any, [](Call<>& c) { c.x.compq = 'X'; });
    expect_info(-2, any, [](Call<>& c) { c.x.compz = ' '; });
    expect_info(-3, any, [](Call<>& c) { c.x.n = -1; });
    expect_info(-4, any, [](Call<>& c) { c.x.ilo = INT32_MIN; });
    expect_info(-5, any, [](Call<>& c) { c.x.ihi = order + 1; });
    expect_info(-5, any, [](Call<>& c) { c.x.ihi = -1; });
    expect_info(-6, any, [](Call<>& c) { c.x.matrices[Part::a] = nullptr; });
    expect_info(-12, any, [](Call<>& c) { c.x.matrices[Part::z] = nullptr; });
    expect_info(-11, any, [](Call<>& c) { c.x.descriptors[Part::q] = nullptr; });
    expect_info(-14, any, [](Call<>& c) { c.x.work = nullptr; });
    expect_info(-15, any, [](Call<>& c) { c.x.lwork = 0; });
    expect_info(-15, any, [](Call<>& c) { c.x.lwork = -2; });
}

// The positions of COMPQ, N, A and the eigenvalues.
template <class T>
void expect_positions(GridRoutine routine, int compq, int n, int a, int alpha) {
    const int q = alpha + (is_complex<T> ? 2 : 3);
    const auto expect = [&](int position, auto spoil) { expect_info<T>(-position, {4}, spoil, routine); };
    expect(compq, [](Call<T>& c) { c.x.compq = c.x.compq == 'V' ? 'I' : 'X'; });
    expect(compq + 1, [](Call<T>& c) { c.x.compz = 'N'; });
    expect(n, [](Call<T>& c) { c.x.n = -1; });
    expect(a, [](Call<T>& c) { c.x.matrices[Part::a] = nullptr; });
    expect(100 * (a + 3) + 9, [](Call<T>& c) { c.arrays[1].descriptor[8] = 1; });
    expect(alpha, [](Call<T>& c) { c.request.values.alpha = nullptr; });
    expect(q - 1, [](Call<T>& c) { c.request.values.beta = nullptr; });
    expect(q + 1, [](Call<T>& c) { c.x.descriptors[Part::q] = nullptr; });
    expect(q + 2, [](Call<T>& c) { c.x.matrices[Part::z] = nullptr; });
    expect(q + 5, [](Call<T>& c) { c.x.lwork = 0; });
}

TEST(qz_and_the_drivers_number_their_own_arguments) {
    using enum GridRoutine;
    for_two_precisions(0, []<class T>(T) {
        expect_positions<T>(hgeqz, 2, 4, 7, 11);
        expect_positions<T>(ggev, 1, 3, 4, 8);
        expect_positions<T>(gges, 1, 5, 6, 11);
    });
    expect_info(
        -1, {everyone}, [](Call<>& c) { c.request.option = 'N'; }, hgeqz);
    expect_info(
        -1, {2}, [](Call<>& c) { c.request.option = 'E'; }, hgeqz);
    expect_info(
        -6, {2}, [](Call<>& c) { c.x.ihi = order + 1; }, hgeqz);
    expect_info(
        -9, {2}, [](Call<>& c) { c.request.values.imaginary = nullptr; }, ggev);
    expect_info(
        -3, {everyone}, [](Call<>& c) { c.request.option = 'E'; }, gges);
    expect_info(
        -3, {2}, [](Call<>& c) { c.request.option = 'N'; }, gges);
    expect_info(
        -4, {2}, [](Call<>& c) { c.request.selctg = nullptr; }, gges);
    expect_info(
        -10, {2}, [](Call<>& c) { c.request.sdim = nullptr; }, gges);
}

TEST(a_bad_entry_of_a_descriptor_is_reported_on_all) {
    const std::initializer_list<std::pair<int, int>> faults = {
        {1, 2}, {2, -1}, {3, order - 1}, {4, -5}, {5, 0}, {6, 9}, {7, 3}, {7, -1}, {8, 2}, {9, 21}};
    for (int matrix = 0; matrix < 4; ++matrix) {
        for (const std::pair<int, int>& fault : faults) {
            const int entry = fault.first;
            const int value = fault.second;
            expect_info(-(100 * (7 + 2 * matrix) + entry), {everyone, 5 - matrix},
                        [=](Call<>& c) { c.arrays[matrix].descriptor[entry - 1] = value; });
        }
    }
}

TEST(processes_meet_in_spite_of_one_wrong_context) {
    expect_info(-702, {2}, [](Call<>& c) { c.arrays[0].descriptor[1] = 77; });
    expect_info(-7, {everyone, 2}, [](Call<>& c) { c.x.descriptors[Part::a] = nullptr; });
    for (int matrix = 0; matrix < 4; ++matrix) {
        const std::vector<Index> results = together([=] {
            Call<> call;
            const ProcessGrid smaller(2, 2);
            call.arrays[matrix].descriptor[1] = smaller.context();
            return call.rejected();
        });
        EXPECT(all_are(results, -(702 + 200 * matrix)), listed(results));
    }
    const std::vector<Index> results = together([] {
        Call<> call;
        call.x.compq = call.x.compz = 'N';
        if (world_rank() == 3) call.arrays[0].descriptor[1] = -1;
        return call.rejected();
    });
    EXPECT(all_are(results, -702), "without factors: ", listed(results));
}

TEST(a_process_without_columns_needs_no_array_and_no_leading_dimension) {
    const std::vector<Index> results = together([] {
        Call<> call;
        for (std::size_t i = 0; i < 4; ++i) {
            LocalArray<double>& m = call.arrays[i] = LocalArray<double>(call.grid, order, order, 0, 0, 0, 1);
            call.x.matrices.values[i] = m.entries.empty() ? nullptr : m.entries.data();
            if (m.entries.empty()) m.descriptor[8] = 1;
        }
        return call_fortran(call.x);
    });
    EXPECT(all_are(results, 0), listed(results));
}

TEST(good_arguments_that_differ_are_reported_on_all) {
    const std::initializer_list<int> one = {0, 3};
    expect_info(-1, one, [](Call<>& c) { c.x.compq = 'V'; });
    expect_info(-2, one, [](Call<>& c) { c.x.compz = 'N'; });
    expect_info(-3, one, [](Call<>& c) { c.x.n = c.x.ihi = order - 1; });
    expect_info(-3, one, [](Call<>& c) { c.x.n = c.x.ihi = 0; });
    expect_info(-4, one, [](Call<>& c) { c.x.ilo = 2; });
    expect_info(-5, one, [](Call<>& c) { c.x.ihi = 9; });
    expect_info(-704, one, [](Call<>& c) { c.arrays[0].descriptor[3] += 1; });
    expect_info(-905, one, [](Call<>& c) { c.arrays[1].descriptor[4] = c.arrays[1].descriptor[5] = 1; });
    expect_info(-1107, one, [](Call<>& c) { c.arrays[2].descriptor[6] = 0; });
    expect_info(-1308, one, [](Call<>& c) { c.arrays[3].descriptor[7] = 0; });
    expect_info(-15, one, [](Call<>& c) { c.x.lwork = -1; });
}

TEST(the_first_of_several_faults_counts_in_every_precision) {
    for_each_precision([]<class T>(T) {
        const std::vector<Index> results = together([] {
            Call<T> call;
            if (world_rank() == 1) call.x.lwork = 0;
            if (world_rank() == 2) call.arrays[1].descriptor[8] = 0;
            if (world_rank() == 3) call.arrays[2].descriptor[0] = 0;
            return call.rejected();
        });
        EXPECT(all_are(results, -909), precision_letter<T>, ' ', listed(results));
    });
}

TEST(the_case_of_a_letter_and_the_settings_may_differ) {
    const std::vector<Index> results = together([] {
        Call<> same;
        Call<> mixed;
        const bool is_odd = world_rank() % 2 == 1;
        const int info = call_fortran(same.x);
        const ScopedSettings settings(is_odd ? "two-stage-rotations" : "", "", {is_odd ? 32 : 0});
        mixed.x.compq = is_odd ? 'i' : 'I';
        return info != 0 || call_fortran(mixed.x) != 0 || !mixed.has_entries_of(same.arrays);
    });
    EXPECT(all_are(results, 0), listed(results));
}

TEST(a_process_outside_the_grid_is_told_so_at_once) {
    const std::vector<Index> results = together([] {
        const ProcessGrid grid(2, 2);
        std::vector<LocalArray<double>> arrays(4, LocalArray<double>(grid, 9, 2));
        double work = 0;
        GridArguments<double> x = arguments_for(arrays, 9);
        x.work = &work;
        // Those inside start only once the others have returned.
        const int early = grid.place().is_inside() ? 0 : call_fortran(x);
        sleep_until_all_are_here();
        take_pxerbla_calls();
        return grid.place().is_inside() ? call_fortran(x) : early;
    });
    EXPECT(results == (std::vector<Index>{0, 0, 0, 0, -702, -702}), listed(results));
}

// A graded B with zero rows and a hidden null vector takes a driver through all of its phases.
Index info_without_allocation(GridRoutine routine, int allocation) {
    Call<> call(routine);
    call.arrays[1].for_each(order, [&](Index i, Index j, double& x) {
        if (routine >= GridRoutine::ggev)
            x = i < 13 ? 0 : std::sin(static_cast<double>(std::max<Index>(i, 14) * (j + 1)));
        if (j == 0) x *= 64;
    });
    const std::vector<LocalArray<double>> before = call.arrays;
    if (world_rank() == allocation % world_size()) failing_allocation = allocations + allocation;
    const int info = call_fortran(call.x, call.request);
    failing_allocation = -1;
    // PxGGEV2 may have written some vectors by then.
    if (routine == GridRoutine::ggev) std::copy(before.begin() + 2, before.end(), call.arrays.begin() + 2);
    return info < 0 && !call.has_entries_of(before) ? data_changed : std::min(info, 0);
}

TEST(an_allocation_that_fails_on_one_process_is_reported_on_all) {
    using enum GridRoutine;
    for (const GridRoutine routine : {gghrd, hgeqz, ggev, gges}) {
        int allocation = 0;
        std::vector<Index> results;
        while (
            all_are(results = together([=] { return info_without_allocation(routine, allocation); }), -1010))
            ++allocation;
        EXPECT(all_are(results, 0) && allocation >= (routine >= ggev ? 20 : 6), static_cast<int>(routine),
               ' ', allocation, ": ", listed(results));
    }
}

TEST(the_queried_workspace_spares_the_allocation) {
    for (const GridRoutine routine : {GridRoutine::gghrd, GridRoutine::hgeqz}) {
        const std::vector<Index> results = together([=] {
            Call<> call(routine);
            GridArguments<double> query = call.x;
            query.matrices = {};
            query.lwork = -1;
            if (call_fortran(query, call.request) != 0) return -1L;
            std::vector<double> work(static_cast<std::size_t>(call.work));
            std::tie(call.x.work, call.x.lwork) = std::pair{work.data(), work.size()};
            const long earlier = allocations;
            return call_fortran(call.x, call.request) != 0 ? -1 : allocations - earlier;
        });
        EXPECT(all_are(results, 1), "beside the tables: ", listed(results));
    }
}

TEST(c_callers_get_the_same_results_and_errors) {
    for_each_precision([]<class T>(T) {
        const std::vector<Index> results = together([] {
            Call<T> from_fortran;
            Call<T> from_c;
            const auto call = [&](int ilo) {
                const auto [a, b, q, z] = from_c.x.matrices.values;
                const auto [desca, descb, descq, descz] = from_c.x.descriptors.values;
                return pick<T>(hesstri_psgghrd2, hesstri_pdgghrd2, hesstri_pcgghrd2, hesstri_pzgghrd2)(
                    'I', 'I', order, ilo, order, a, desca, b, descb, q, descq, z, descz);
            };
            if (call(0) != -4 ||
                take_pxerbla_calls() != std::vector{text("hesstri_p", precision_letter<T>, "gghrd2 4")})
                return wrong_report;
            return Index{call(1) != 0 || call_fortran(from_fortran.x) != 0 ||
                         !from_c.has_entries_of(from_fortran.arrays)};
        });
        EXPECT(all_are(results, 0), precision_letter<T>, ' ', listed(results));
    });
}

template <class T>
int call_from_c(Call<T>& c) {
    T* const* m = c.x.matrices.values.data();
    const int* const* d = c.x.descriptors.values.data();
    const auto call = [&](auto routine, auto... first) {
        const Eigenvalues<T>& v = c.request.values;
        if constexpr (is_complex<T>) {
            return routine(first..., v.alpha, v.beta, m[2], d[2], m[3], d[3]);
        } else {
            return routine(first..., v.alpha, v.imaginary, v.beta, m[2], d[2], m[3], d[3]);
        }
    };
    using Select =
        decltype(pick<T>(hesstri_s_select{}, hesstri_d_select{}, hesstri_c_select{}, hesstri_z_select{}));
    if (c.request.routine == GridRoutine::hgeqz)
        return call(pick<T>(hesstri_pshgeqz2, hesstri_pdhgeqz2, hesstri_pchgeqz2, hesstri_pzhgeqz2), 'S', 'I',
                    'I', order, 1, order, m[0], d[0], m[1], d[1]);
    if (c.request.routine == GridRoutine::ggev)
        return call(pick<T>(hesstri_psggev2, hesstri_pdggev2, hesstri_pcggev2, hesstri_pzggev2), 'V', 'V',
                    order, m[0], d[0], m[1], d[1]);
    return call(pick<T>(hesstri_psgges2, hesstri_pdgges2, hesstri_pcgges2, hesstri_pzgges2), 'V', 'V', 'S',
                reinterpret_cast<Select>(c.request.selctg), order, m[0], d[0], m[1], d[1], &c.sdim);
}

TEST(c_callers_get_the_same_results_from_qz_and_the_drivers) {
    for_each_precision([]<class T>(T) {
        for (const GridRoutine routine : {GridRoutine::hgeqz, GridRoutine::ggev, GridRoutine::gges}) {
            const std::vector<Index> results = together([=] {
                Call<T> fortran(routine);
                Call<T> c(routine);
                return call_from_c(c) != 0 || call_fortran(fortran.x, fortran.request) != 0 ||
                       !c.has_entries_of(fortran.arrays) || c.values != fortran.values ||
                       c.sdim != fortran.sdim;
            });
            EXPECT(all_are(results, 0), precision_letter<T>, ' ', static_cast<int>(routine), ' ',
                   listed(results));
        }
    });
}

// On the world and on the grid's own communicator, a receive for any message stays open during the call, and
// a message of the caller's stays unread.
TEST(our_messages_never_meet_the_callers) {
    for (const bool receives_first : {false, true}) {
        const std::vector<Index> results = together([=] {
            Call<> call;
            const std::array<MPI_Comm, 2> communicators{MPI_COMM_WORLD,
                                                        distributed::communicator_of(call.grid.context())};
            const int sent = 42;
            std::array<int, 2> received{};
            std::array<MPI_Request, 4> requests{};
            const auto post = [&](bool receives) {
                for (std::size_t i = 0; i < 2; ++i) {
                    receives ? MPI_Irecv(&received[i], 1, MPI_INT, MPI_ANY_SOURCE, MPI_ANY_TAG,
                                         communicators[i], &requests[i])
                             : MPI_Isend(&sent, 1, MPI_INT, (world_rank() + 1) % world_size(), 0,
                                         communicators[i], &requests[2 + i]);
                }
            };
            post(receives_first);
            const int info = call_fortran(call.x);
            post(!receives_first);
            for (int are_done = 0; are_done == 0; sched_yield())
                MPI_Testall(4, requests.data(), &are_done, MPI_STATUSES_IGNORE);
            return info != 0 || received != std::array{sent, sent};
        });
        EXPECT(all_are(results, 0), receives_first, ": ", listed(results));
    }
}

TEST(nan_and_inf_stay_in_their_matrix_and_hang_nothing) {
    for (const char* method : {"auto", "two-stage-rotations"}) {
        for_each_precision([&]<class T>(T) {
            using Limits = std::numeric_limits<Real<T>>;
            for (const auto& [in_b, i, j, value] : {std::tuple{false, 139, 0, Limits::quiet_NaN()},
                                                    {true, 70, 70, Limits::quiet_NaN()},
                                                    {false, 3, 100, Limits::infinity()},
                                                    {true, 0, 139, -Limits::infinity()}}) {
                Pair<T> pencil = make_pencil<T>("random", 140, 1);
                (in_b ? pencil.b : pencil.a)(i, j) = value;
                const Decomposition<T> d = reduced_on_grid(case_on({2, 2, 'R', 16}, method), pencil);
                const auto is_finite = [](T x) {
                    return std::isfinite(std::real(x)) && std::isfinite(std::imag(x));
                };
                EXPECT(!std::ranges::all_of((in_b ? d.b : d.a).entries(), is_finite) &&
                           lower_bandwidth(d.a.view()) == 1 && lower_bandwidth(d.b.view()) == 0,
                       precision_letter<T>, ' ', method, ' ', in_b, ' ', value);
            }
        });
    }
}

}  // namespace
}  // namespace hesstri::testing
