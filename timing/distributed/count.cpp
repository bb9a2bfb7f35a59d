// Counts the flops, messages and bytes of real runs, beside the model's. The library counts nothing itself:
// flops are seen at its kernels, and messages at MPI's profiling interface.
#include "distributed/model.hpp"
#include "distributed/study.hpp"
#include "support/peers.hpp"
#include "support/pencils.hpp"
#include "support/planned.hpp"
#include "table.hpp"

namespace hesstri::timing {
namespace {

struct Counts {
    double flops = 0;
    double messages = 0;
    double bytes = 0;
} counts;

void count_message(int count, MPI_Datatype type) {
    int bytes = 0;
    MPI_Type_size(type, &bytes);
    counts.messages += 1;
    counts.bytes += static_cast<double>(count) * bytes;
}

void count_pairs(Index pairs) { counts.flops += 6 * real(pairs); }

Index rotations_in(const Bundle<double>& bundle, Index skipped = 0) {
    Index sum = 0;
    for (Index t = skipped; t < bundle.count && bundle.form != Bundle<double>::Form::identity; ++t)
        sum += bundle.wave_size(t);
    return sum;
}

Index rotations_in(const BundleGrid<double>& grid) {
    Index sum = 0;
    for (Index k = grid.sequences.begin; k < grid.sequences.end; ++k) {
        for (Index slot = 0; slot < grid.slots; ++slot)
            sum += rotations_in(grid.at(k, slot), grid.skipped(k, slot));
    }
    return sum;
}

double flops_of(const Factor<double>& u) {
    Index entries = 0;
    for (Index j = u.changed.begin; j < u.changed.end; ++j) entries += u.reach[j].size();
    return 2 * real(entries);
}

const Kernels<double>& real_kernels() { return kernels_of<double>(best_kernel_set()); }

Kernels<double> counting_kernels() {
    using View = MatrixView<double>;
    using Wave = const Rotation<double>*;
    Kernels<double> k = real_kernels();
    k.bundles.apply_left = [](const BundleGrid<double>& grid, View c, double* scratch) {
        count_pairs(rotations_in(grid) * c.cols);
        real_kernels().bundles.apply_left(grid, c, scratch);
    };
    k.bundles.apply_right = [](const BundleGrid<double>& grid, View c, double* scratch) {
        count_pairs(rotations_in(grid) * c.rows);
        real_kernels().bundles.apply_right(grid, c, scratch);
    };
    k.bundles.apply_to_column = [](const Bundle<double>* bundles, Index count, double* x, Index origin) {
        for (const Bundle<double>& bundle : std::span(bundles, count)) count_pairs(rotations_in(bundle));
        real_kernels().bundles.apply_to_column(bundles, count, x, origin);
    };
    k.rotate_columns = [](Wave g, const View& c) {
        count_pairs(c.rows * (c.cols - 1));
        real_kernels().rotate_columns(g, c);
    };
    k.rotate_rows = [](Wave g, const View& c) {
        count_pairs((c.rows - 1) * c.cols);
        real_kernels().rotate_rows(g, c);
    };
    k.restore_triangle = [](Wave left, Rotation<double>* right, const View& b) {
        count_pairs((b.cols - 1) * (b.cols + 2));
        real_kernels().restore_triangle(left, right, b);
    };
    k.dense.multiply = [](const Product<double>& product, double* scratch) {
        counts.flops += 2 * real(product.c.rows * product.c.cols * product.depth());
        real_kernels().dense.multiply(product, scratch);
    };
    k.dense.apply_left = [](const Factor<double>& u, View c, double* scratch) {
        counts.flops += flops_of(u) * real(c.cols);
        real_kernels().dense.apply_left(u, c, scratch);
    };
    k.dense.apply_right = [](const Factor<double>& u, View c, double* scratch) {
        counts.flops += flops_of(u) * real(c.rows);
        real_kernels().dense.apply_right(u, c, scratch);
    };
    return k;
}

std::vector<Cell> compare(const std::string& name, const char* format, double counted, double modelled) {
    return {{name, 9, formatted(format, counted)},
            {"model/" + name, 5, formatted("%.3f", modelled / counted)}};
}

}  // namespace

void count(const Study& study) {
    Table table(study.csv);
    support::set_threads(1);
    for (const Index n : study.sizes) {
        const support::Pair<double> pencil = study.random_pencil(n);
        for (const GridShape& shape : study.grids) {
            GridRun<double> run(pencil, shape, study.blocks[0], study);
            run.arguments.adjust = [](distributed::ProcessResources<double>& resources) {
                static const Kernels<double> kernels = counting_kernels();
                resources.kernels = &kernels;
                resources.options.method = Method::two_stage_rotations;
            };
            run.reset();
            counts = {};
            run.run();
            support::sleep_until_all_are_here();
            MPI_Allreduce(MPI_IN_PLACE, &counts, 3, MPI_DOUBLE, MPI_SUM, MPI_COMM_WORLD);
            const auto& layout = run.arguments.report.layout;
            if (support::world_rank() > 0 || !layout) continue;
            const Load model = total_of(phases_of({study.problem(n, shape), layout->band}));
            std::vector<Cell> row{{"n", 5, std::to_string(n)},
                                  {"grid", 5, shape.name()},
                                  {"tile", 4, std::to_string(layout->tile)}};
            for (const std::vector<Cell>& cells :
                 {compare("flops", "%.4g", counts.flops, model.flops()),
                  compare("messages", "%.0f", counts.messages, model.messages),
                  compare("bytes", "%.4g", counts.bytes, model.bytes)})
                row.insert(row.end(), cells.begin(), cells.end());
            table.print(row);
        }
    }
}

}  // namespace hesstri::timing

// NOLINTBEGIN(readability-identifier-naming)
int MPI_Isend(const void* data, int count, MPI_Datatype type, int to, int tag, MPI_Comm all,
              MPI_Request* request) {
    hesstri::timing::count_message(count, type);
    return PMPI_Isend(data, count, type, to, tag, all, request);
}

int MPI_Issend(const void* data, int count, MPI_Datatype type, int to, int tag, MPI_Comm all,
               MPI_Request* request) {
    hesstri::timing::count_message(count, type);
    return PMPI_Issend(data, count, type, to, tag, all, request);
}
// NOLINTEND(readability-identifier-naming)
