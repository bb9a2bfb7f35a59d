#include "distributed/reorder.hpp"

#include "distributed/windows.hpp"
#include "reorder/windowed.hpp"

namespace hesstri::distributed {
namespace {

// By the indices of the layout.
template <class T>
struct Sorting {
    Sorting(Arena& arena, const Site<T>& its_site)
        : site(its_site),
          all{site.layout.padding, site.layout.order},
          diagonals(arena, all.end),
          flags(arena.make<std::int32_t>(all.end)),
          phases(arena.take<T>(all.end)),
          window(reordering_window(all.size(), all.size())) {}

    const Site<T>& site;
    Range all;
    Diagonals<T> diagonals;
    std::int32_t* flags;
    T* phases;
    Index window;
    Gathered result{};
};

template <class T>
class ReorderPhase {
    using Reordering = WindowedReordering<T, GridWindows<T>>;

public:
    ReorderPhase(Arena& arena, MessageLayer& messages, Sorting<T>& x)
        : x_(x),
          updates_(arena, messages, x.site,
                   Reordering::shape_for(x.all.end, x.window, x.site.owners.processes())),
          reordering_(arena, updates_, x.all.end, x.window) {}

    void submit() {
        updates_.start(x_.diagonals, x_.all, true);
        x_.result = reordering_.submit(x_.all, {x_.flags});
        updates_.finish();
    }

private:
    Sorting<T>& x_;
    GridWindows<T> updates_;
    Reordering reordering_;
};

// Makes the diagonal of B real and not negative in the blocks of one row, by scaling rows.
template <class T>
void normalize_rows(TiledPencil<T>& pencil, const Sorting<T>& x) {
    for_each_block(x.diagonals.a(), x.all, [&](Range block) {
        const T phase = block.size() == 1 ? phase_of(x.diagonals.b()(block.begin, block.begin)) : T{1};
        std::fill_n(x.phases + block.begin, block.size(), conjugate(phase));
        pencil[Part::q].scale(x.all, block, phase);
    });
    for (const Part part : {Part::a, Part::b}) {
        pencil[part].for_each_column(x.all, x.all, 0, [&](Index, Range rows, T* column) {
            std::transform(column, column + rows.size(), x.phases + rows.begin, column, times<T>);
        });
    }
    for (Index i = x.all.begin; i < x.all.end; ++i) {
        if (T* own = pencil[Part::b].entry(i, i)) *own = modulus(x.diagonals.b()(i, i));
    }
}

}  // namespace

template <class T>
SchurOutcome sort(TiledPencil<T>& pencil, const Chooser& chooser, const Eigenvalues<T>& values,
                  std::array<Real<T>, 2> factors) {
    const Communicator& processes = pencil.processes();
    Arena arena = pencil.scratch();
    Sorting<T> x(arena, pencil.site());
    std::int32_t* flags = x.flags + x.all.begin;
    const auto ask = [&] {
        for (Index j = 0; j < x.all.size(); ++j) flags[j] = chooser.chooses(chooser.context, j) ? 1 : 0;
        processes.broadcast_from(0, bytes_at(flags, x.all.size()));
    };
    ask();
    gather(x.diagonals, processes, x.site);
    const MatrixView<T> a = x.diagonals.a().block(x.all, x.all);
    x.window = reordering_window(a.rows, traffic_of(a, {0, a.rows}, {flags}).fewer());
    if (!processes.has_failed())
        Running<ReorderPhase<T>>(arena, processes.size(), processes.rank(), pencil.resources(), x)
            .run(processes);
    normalize_rows(pencil, x);
    gather(x.diagonals, processes, x.site);
    if (processes.has_failed()) return {};
    read_eigenvalues(a, x.diagonals.b().block(x.all, x.all), {0, a.rows}, PairScaling::exact_conjugates,
                     values);
    values.scale({0, a.rows}, factors[0], factors[1]);
    ask();
    SchurOutcome outcome{.moved = x.result.end - x.all.begin, .refused_swap = !x.result.is_complete()};
    outcome.count_selected(a, {flags});
    return outcome;
}

// A smaller window may leave room for more batches in the same bytes.
template <class T>
Index reordering_bytes(const Site<T>& site, const ProcessResources<T>& resources) {
    Arena first;
    Sorting<T> x(first, site);
    Index most = 0;
    for (; x.window > 0; x.window -= 16) {
        Arena counter = first;
        const Running<ReorderPhase<T>> phase(counter, site.owners.processes(), site.rank, resources, x);
        most = std::max(most, counter.bytes());
    }
    return most;
}

#define INSTANTIATE(T)                                                                    \
    template SchurOutcome sort<T>(TiledPencil<T>&, const Chooser&, const Eigenvalues<T>&, \
                                  std::array<Real<T>, 2>);                                \
    template Index reordering_bytes<T>(const Site<T>&, const ProcessResources<T>&);
HESSTRI_FOR_EACH_SCALAR(INSTANTIATE)

}  // namespace hesstri::distributed
