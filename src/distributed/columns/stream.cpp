#include "distributed/columns/stream.hpp"

namespace hesstri::distributed {
namespace {

constexpr TaskKind product_task{"product with a panel", Urgency::normal};

constexpr Index slice_width = 192;

template <class T>
class ProductPhase {
public:
    ProductPhase(Arena& arena, MessageLayer& messages, const OwnProduct<T>& problem,
                 const Kernels<T>& kernels)
        : tasks_(messages.tasks()),
          problem_(problem),
          kernels_(kernels),
          stream_(arena, messages, *problem.m.context, 1),
          slices_(arena, tasks_, problem.x.cols, slice_width),
          scratch_(arena, tasks_.threads(), product_scratch<T>) {}

    void submit() {
        fill_matrix(problem_.product, T{});
        problem_.m.for_each_run(Turn::from_first, [&](Range terms) {
            const auto panel = stream_.next({&problem_.m, 1}, terms, problem_.m.rows);
            const Index* all = problem_.ends;
            const Index count = problem_.x.cols;
            const Index first = all == nullptr ? 0 : std::upper_bound(all, all + count, terms.begin) - all;
            for_each_slice({first, count}, slice_width, [&](Range slice) {
                const Product<T> one{panel.copies[0], problem_.x.block(terms, slice),
                                     problem_.product.column_slice(slice), problem_.scale};
                tasks_.submit(product_task, {.reads = {*panel.handle}, .writes = {slices_(slice)}},
                              [=, this](int worker) { kernels_.dense.multiply(one, scratch_.of(worker)); });
            });
        });
    }

private:
    Scheduler& tasks_;
    const OwnProduct<T>& problem_;
    const Kernels<T>& kernels_;
    Stream<T> stream_;
    TileHandles slices_;
    Scratch<T> scratch_;
};

}  // namespace

template <class T>
void multiply(const OwnProduct<T>& problem, const ProcessResources<T>& resources) {
    run_phase<ProductPhase<T>>(problem.m.processes(), resources, problem, *resources.kernels);
}

#define INSTANTIATE(T) template void multiply(const OwnProduct<T>&, const ProcessResources<T>&);
HESSTRI_FOR_EACH_SCALAR(INSTANTIATE)

}  // namespace hesstri::distributed
