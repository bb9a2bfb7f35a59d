#include "distributed/columns/prepare.hpp"

#include "distributed/columns/qr.hpp"
#include "distributed/columns/waves.hpp"
#include "solve/permutation.hpp"
#include "solve/staircase_steps.hpp"
#include "update/rescale.hpp"

namespace hesstri::distributed {
namespace {

template <class T>
Convection convection_in(const Pencil<T, Dealt>& pencil, std::array<Real<T>, 2> largest,
                         const Diagonals<T>& diagonals) {
    bool is_narrow = true;
    for (const Dealt<T>& m : {pencil.a, pencil.b}) {
        for_each_column(m, [&](Index j) {
            is_narrow = is_narrow && is_within_narrow_band(j, {0, m.rows}, m.column(j));
        });
    }
    if (!everywhere(pencil.a, is_narrow)) return Convection::none;
    gather(diagonals, pencil.a, pencil.b);
    return convection_along(diagonals.a(), diagonals.b(), largest, 1);
}

}  // namespace

template <class T>
Prepared<T> prepare(Pencil<T, Dealt>& pencil, T* spare, std::int32_t* indices, const Diagonals<T>& diagonals,
                    const ProcessResources<T>& resources) {
    const Index n = pencil.order();
    Prepared<T> done{};
    std::array<Real<T>, 2> largest{largest_entry(pencil.a), largest_entry(pencil.b)};
    for (const int k : {0, 1}) {
        largest[k] *= done.factors[k] = rescaling_factor(largest[k], n, true);
        if (done.factors[k] != 1) scale_matrix((k == 0 ? pencil.a : pencil.b).held, T{done.factors[k]});
    }
    done.convection = convection_in(pencil, largest, diagonals);
    const bool is_reversed = done.convection == Convection::lighter_above;
    if (is_reversed) reverse(pencil);
    const Permutation<T, Dealt> permutation(pencil, indices);
    const bool is_permuted = pencil.active.size() < n;
    done.finite_beta = climb_staircase<Waves<T>>(pencil, spare, indices + 2 * n, resources);

    // Exchanges of their rows commute with all that follows.
    if (is_permuted || is_reversed) pencil.set_factors();
    if (is_permuted) permutation.undo(pencil);
    for (const Dealt<T>& m : {pencil.q, pencil.z}) {
        if (is_reversed) reverse_rows(m);
    }
    return done;
}

#define INSTANTIATE(T)                                                                      \
    template Prepared<T> prepare(Pencil<T, Dealt>&, T*, std::int32_t*, const Diagonals<T>&, \
                                 const ProcessResources<T>&);
HESSTRI_FOR_EACH_SCALAR(INSTANTIATE)

}  // namespace hesstri::distributed
