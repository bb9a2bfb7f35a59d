// Newton's method for the eigenpairs in a few neighbouring columns.
#pragma once

#include "eigenvectors/panel.hpp"
#include "refine/newton.hpp"
#include "refine/split_product.hpp"

namespace hesstri {

// What start_panel() finds of a vector besides its Estimate, in terms of delta.
struct Noise {
    double unsplit;  // of a product without a split
    double present;
    double shift;       // the size of the first delta, even if that is not to be trusted
    bool drowns_slope;  // or nearly so, if the pencil is rounded by its norm
    Number delta;       // the first, where there is a first-order bound
    double reach;       // how far away the true eigenvalue may well be
};

// What all panels share.
template <class T>
struct NewtonState {
    const NewtonProblem<T>& problem;
    const DenseKernels<T>& kernels;
    SplitPencil<T> pencil;
    MatrixView<T> mx;  // for the vectors as they were computed
    MatrixView<T> nx;
    Noise* noise;
    bool looks_singular = false;

    [[nodiscard]] double after_splits(double unsplit, int splits) const {
        for (; splits > 0; --splits) unsplit *= pencil.gain();
        return unsplit;
    }

    // Those that bring the noise well under an ulp of an eigenvalue with this Estimate::scale_at().
    [[nodiscard]] int splits_for(double unsplit, double scale) const {
        int splits = 0;
        while (splits < pencil.most_splits && after_splits(unsplit, splits) > ulp<T> / 32 * scale) ++splits;
        return splits;
    }
};

// The columns of a panel, of which there are at most widest_panel, split no pair.
template <class T>
struct NewtonPanel {
    static constexpr Index matrices = 7;

    const NewtonState<T>& state;
    Range columns;
    T* room;  // for so many matrices of its width, and panel_scratch() before them
    Wide<T>* scratch;
};

// Finds the residuals, the estimates up to `first_order`, and a first delta.
template <class T>
void start_panel(const NewtonPanel<T>& panel);

// Finds the rest, once all panels have started.
template <class T>
void iterate_panel(const NewtonPanel<T>& panel);

}  // namespace hesstri
