// hesstri-mpi-tests SUITE [PREFIX], or hesstri-mpi-tests DECK.in, on six processes.
#include "distributed/together.hpp"

#include <iostream>

#include "qz/bulge_budget.hpp"
#include "reduce/deck.hpp"

namespace hesstri::testing {
namespace {

std::vector<std::string> pxerbla_calls;

struct Request {
    std::intptr_t body = 0;
    alignas(std::max_align_t) std::array<std::byte, 1024> bytes{};
};

Index stop(const void* /*bytes*/) { return 0; }

// A function's address counts from `stop`, as each process has its own.
template <class Function>
std::intptr_t offset_of(Function* function) {
    return reinterpret_cast<std::intptr_t>(function) - reinterpret_cast<std::intptr_t>(&stop);
}

template <class Function>
Function* function_at(std::intptr_t offset) {
    // NOLINTNEXTLINE(performance-no-int-to-ptr)
    return reinterpret_cast<Function*>(reinterpret_cast<std::intptr_t>(&stop) + offset);
}

std::vector<Index> carry_out(Request& request) {
    sleep_until_all_are_here();
    MPI_Bcast(&request, sizeof request, MPI_BYTE, 0, MPI_COMM_WORLD);
    const Index result = function_at<decltype(stop)>(request.body)(request.bytes.data());
    sleep_until_all_are_here();
    std::vector<Index> results(world_size());
    MPI_Gather(&result, 1, MPI_INT64_T, results.data(), 1, MPI_INT64_T, 0, MPI_COMM_WORLD);
    return results;
}

// A Case, without its strings' pointers.
struct Order {
    Placement grid;
    Index padding;
    Index r;
    int threads;
    bool query;
    std::array<char, 24> method;
    std::array<char, 24> kernels;
    Disturbance disturbance;
    std::intptr_t selctg;
};

const Order* current_order = nullptr;

template <class T>
void adjust(distributed::ProcessResources<T>& resources) {
    const auto [tile, batch, ring, by_rows, is_weighted, has_tiers] = current_order->grid.tiles;
    if (tile > 0) resources.blocking = {tile, batch, ring, by_rows != 0, is_weighted != 0, has_tiers != 0};
    resources.probe.shuffle_seed = current_order->disturbance.shuffle_seed;
    resources.tags = current_order->disturbance.tags;
}

template <class T>
int call_as_ordered(const Order& order, GridArguments<T> x, const GridRequest<T>& request) {
    std::optional<BulgeBudget> budget;
    if (order.disturbance.bulges >= 0) budget.emplace(order.disturbance.bulges);
    const ScopedSettings settings(order.method.data(), order.kernels.data(), {order.r});
    const ScopedThreads threads(order.threads);
    current_order = &order;
    if (order.grid.tiles[0] > 0 || order.disturbance.shuffle_seed > 0 || order.disturbance.tags > 0)
        x.adjust = adjust<T>;
    std::vector<T> work(1, T{1});
    x.work = work.data();
    x.lwork = -1;
    if (order.query) call_fortran(x, request);
    work.assign(static_cast<std::size_t>(std::real(work[0])), T{std::numeric_limits<Real<T>>::quiet_NaN()});
    x.work = work.data();
    x.lwork = static_cast<int>(work.size());
    return call_fortran(x, request);
}

// Alpha, its imaginary part, beta and SDIM.
template <class T>
class Results {
public:
    explicit Results(Index n) : n_(n), values_(3 * n + 1, T{std::numeric_limits<Real<T>>::quiet_NaN()}) {}

    GridRequest<T> request_like(const GridRequest<T>& given, std::intptr_t selctg) {
        return {given.routine,
                given.option,
                {values_.data(), is_complex<T> ? nullptr : &values_[n_], &values_[2 * n_]},
                function_at<void()>(selctg),
                &sdim_};
    }

    // Returns whether they have the bits of process 0's, which go where it has asked for them.
    bool hand_in(const GridRequest<T>& given) {
        values_.back() = static_cast<Real<T>>(sdim_);
        std::vector<T> first = values_;
        MPI_Bcast(first.data(), static_cast<int>(first.size() * sizeof(T)), MPI_BYTE, 0, MPI_COMM_WORLD);
        const T* next = first.data();
        for (T* some : {given.values.alpha, given.values.imaginary, given.values.beta}) {
            if (world_rank() == 0 && some != nullptr) std::copy_n(next, n_, some);
            next += n_;
        }
        if (world_rank() == 0 && given.sdim != nullptr) *given.sdim = sdim_;
        return std::ranges::equal(std::as_bytes(std::span(first)), std::as_bytes(std::span(values_)));
    }

private:
    Index n_;
    std::vector<T> values_;
    int sdim_ = -1;
};

// The pointers in `whole` and `request` are process 0's.
template <class T>
Index take_part(const Order& order, const Arguments<T>& whole, const GridRequest<T>& request) {
    const Placement& g = order.grid;
    const ProcessGrid grid(g.rows, g.columns, g.order);
    const Index n = whole.n;
    const auto size_of = [&](char job) { return is_job(job, 'N') ? 0 : n; };
    const std::array<MatrixView<T>, 4> views{
        {{whole.a, n, n, whole.lda},
         {whole.b, n, n, whole.ldb},
         {whole.q, size_of(whole.compq), size_of(whole.compq), whole.ldq},
         {whole.z, size_of(whole.compz), size_of(whole.compz), whole.ldz}}};
    std::vector<LocalArray<T>> arrays;
    for (const MatrixView<T>& view : views) {
        const Index more = g.skew * std::ssize(arrays);
        Matrix<T> copy = world_rank() == 0 ? Matrix<T>::copy_of(view) : Matrix<T>(view.rows);
        MPI_Bcast(copy.data(), static_cast<int>(copy.entries().size() * sizeof(T)), MPI_BYTE, 0,
                  MPI_COMM_WORLD);
        arrays
            .emplace_back(grid, n + more, g.block + more, g.row_source + more, g.column_source + more,
                          order.padding, T{padding_mark})
            .take_from(copy.view());
    }
    GridArguments<T> x = arguments_for(arrays, n);
    std::tie(x.compq, x.compz, x.ilo, x.ihi) = std::tuple{whole.compq, whole.compz, whole.ilo, whole.ihi};
    for (std::size_t i = 2; i < 4; ++i) {
        if (views[i].empty() && n > 0)
            std::tie(x.matrices.values[i], x.descriptors.values[i]) = std::pair{nullptr, nullptr};
    }
    Results<T> results(n);
    Index info =
        grid.place().is_inside() ? call_as_ordered(order, x, results.request_like(request, order.selctg)) : 0;
    sleep_until_all_are_here();
    if (!results.hand_in(request)) info = processes_disagree;
    for (std::size_t i = 0; i < 4; ++i) {
        arrays[i].gather(views[i]);
        arrays[i].for_each(views[i].rows, [](Index, Index, T& entry) { entry = padding_mark; });
        if (std::ranges::count(arrays[i].entries, T{padding_mark}) != std::ssize(arrays[i].entries))
            info = processes_disagree;
    }
    return info;
}

Verdict check_on_grid(const Case& c) {
    if (c.routine != "gghrd2") return check_solve_on_grid(c);
    Verdict verdict{0, "no such precision"};
    with_precision(c.precision, [&]<class T>(T) { verdict = check_with<T>(c, call_on_grid<T>); });
    return verdict;
}

int lead(int argc, char** argv) {
    if (argc != 2 || !std::string_view(argv[1]).ends_with(".in")) return run_tests(argc, argv);
    try {
        return run_deck(argv[1], check_on_grid) ? 0 : 1;
    } catch (const std::exception& error) {
        std::cerr << argv[1] << ": " << error.what() << '\n';
    }
    return 2;
}

}  // namespace

std::vector<Index> together(Index (*body)(const void*), const void* bytes, std::size_t size) {
    Request request{offset_of(body)};
    if (size > request.bytes.size()) throw std::length_error("too much to send");
    std::copy_n(static_cast<const std::byte*>(bytes), size, request.bytes.begin());
    return carry_out(request);
}

std::vector<std::string> take_pxerbla_calls() { return std::exchange(pxerbla_calls, {}); }

template <class T>
int call_fortran(GridArguments<T> x, const GridRequest<T>& request) {
    if (x.adjust != nullptr) return request.run(x);
    int info = 99;
    T* const* m = x.matrices.values.data();
    const int* const* d = x.descriptors.values.data();
    // Calls it with the eigenvalues, the factors and the workspace after these arguments.
    const auto call = [&](auto routine, auto... first) {
        const Eigenvalues<T>& v = request.values;
        if constexpr (is_complex<T>) {
            routine(first..., v.alpha, v.beta, m[2], d[2], m[3], d[3], x.work, &x.lwork, &info);
        } else {
            routine(first..., v.alpha, v.imaginary, v.beta, m[2], d[2], m[3], d[3], x.work, &x.lwork, &info);
        }
    };
    using Select =
        decltype(pick<T>(hesstri_s_select{}, hesstri_d_select{}, hesstri_c_select{}, hesstri_z_select{}));
    if (request.routine == GridRoutine::gghrd) {
        pick<T>(psgghrd2_, pdgghrd2_, pcgghrd2_, pzgghrd2_)(&x.compq, &x.compz, &x.n, &x.ilo, &x.ihi, m[0],
                                                            d[0], m[1], d[1], m[2], d[2], m[3], d[3], x.work,
                                                            &x.lwork, &info);
    } else if (request.routine == GridRoutine::hgeqz) {
        call(pick<T>(pshgeqz2_, pdhgeqz2_, pchgeqz2_, pzhgeqz2_), &request.option, &x.compq, &x.compz, &x.n,
             &x.ilo, &x.ihi, m[0], d[0], m[1], d[1]);
    } else if (request.routine == GridRoutine::ggev) {
        call(pick<T>(psggev2_, pdggev2_, pcggev2_, pzggev2_), &x.compq, &x.compz, &x.n, m[0], d[0], m[1],
             d[1]);
    } else {
        call(pick<T>(psgges2_, pdgges2_, pcgges2_, pzgges2_), &x.compq, &x.compz, &request.option,
             reinterpret_cast<Select>(request.selctg), &x.n, m[0], d[0], m[1], d[1], request.sdim);
    }
    return info;
}

template <class T>
Int call_on_grid(const Case& c, const Arguments<T>& whole, const GridRequest<T>& request) {
    if (c.grid.rows * c.grid.columns > world_size()) throw std::invalid_argument("too few processes");
    Order order{
        c.grid, c.padding, c.blocking.r, c.threads, c.query, {}, {}, disturbance, offset_of(request.selctg)};
    c.method.copy(order.method.data(), order.method.size() - 1);
    c.kernels.copy(order.kernels.data(), order.kernels.size() - 1);
    std::vector<Index> results = together([=] { return take_part(order, whole, request); });
    results.resize(c.grid.rows * c.grid.columns);
    return all_are(results, results[0]) ? static_cast<Int>(results[0]) : processes_disagree;
}

#define INSTANTIATE(T)                                                     \
    template int call_fortran<T>(GridArguments<T>, const GridRequest<T>&); \
    template Int call_on_grid<T>(const Case&, const Arguments<T>&, const GridRequest<T>&);
HESSTRI_FOR_EACH_SCALAR(INSTANTIATE)

}  // namespace hesstri::testing

extern "C" void pxerbla_(const int* /*context*/, const char* routine, const int* position,
                         std::size_t length) {
    using namespace hesstri::testing;
    pxerbla_calls.push_back(text(std::string_view(routine, length), ' ', *position));
}

int main(int argc, char** argv) {
    using namespace hesstri::testing;
    int provided = 0;
    MPI_Init_thread(&argc, &argv, MPI_THREAD_FUNNELED, &provided);
    const int status = world_rank() == 0 ? lead(argc, argv) : 0;
    Request request;
    do {
        carry_out(request);
    } while (request.body != 0);
    MPI_Finalize();
    return status;
}
