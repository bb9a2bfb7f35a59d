#include "distributed/columns/eigenvectors.hpp"

#include "distributed/columns/stream.hpp"
#include "eigenvectors/normalize.hpp"
#include "eigenvectors/panel.hpp"
#include "solve/mirror.hpp"
#include "solve/residuals.hpp"

namespace hesstri::distributed {
namespace {

constexpr TaskKind solve_task{"back substitution", Urgency::normal};

template <class T>
UnitMatrix<T> measured(const Dealt<T>& m, MatrixView<T> diagonals) {
    UnitMatrix<T> own{m.held};
    own.measure({0, m.held.cols}, m.rows);
    own.merge({{}, greatest(m, own.largest)});
    return {diagonals, own.largest, own.unit, greatest(m, own.one_norm)};
}

// For right vectors. The offsets of the wanted ones count in x at first.
template <class T>
struct Substitution {
    std::array<Dealt<T>, 2> matrices;
    const Form<T>& diagonals;  // on the left side, if the matrices are mirrored
    std::span<Wanted> wanted;
    MatrixView<T> x;
};

template <class T>
class SubstitutionPhase {
public:
    SubstitutionPhase(Arena& arena, MessageLayer& messages, const Substitution<T>& problem,
                      const Kernels<T>& kernels)
        : tasks_(messages.tasks()),
          problem_(problem),
          kernels_(kernels),
          stream_(arena, messages, *problem.matrices[0].context, 2),
          groups_(arena.take<Group>(problem.x.cols / (widest_panel - 1) + 1)),
          scratch_(arena, tasks_.threads(), panel_scratch<T>(widest_panel)) {}

    void submit() {
        const std::span<Group> groups = form_groups();
        const Form<T>& diagonals = problem_.diagonals;
        problem_.matrices[0].for_each_run(Turn::from_last, [&](Range run) {
            const Range columns{diagonals.edge(run.begin), diagonals.edge(run.end)};
            if (columns.empty()) return;
            const auto panel = stream_.next(problem_.matrices, columns, columns.end);
            Form<T> form{diagonals.s, diagonals.p, Side::right, columns.begin};
            form.s.stored = panel.copies[0];
            form.p.stored = panel.copies[1];
            for (Group& group : groups) {
                if (group.wanted.back().block.end <= columns.begin) continue;
                tasks_.submit(solve_task, {.reads = {*panel.handle}, .writes = {group.handle}},
                              [=, this, wanted = group.wanted, x = group.x](int worker) {
                                  substitute(form, wanted, RightSides::none, x, kernels_.dense,
                                             scratch_.of(worker));
                              });
            }
        });
    }

private:
    // The vectors of one task.
    struct Group {
        std::span<Wanted> wanted;
        MatrixView<T> x;
        Handle handle;
    };

    std::span<Group> form_groups() const {
        Group* end = groups_;
        for (std::span<Wanted> rest = problem_.wanted; !rest.empty();) {
            const Index first = rest.front().offset;
            Index columns = 0;
            std::size_t count = 0;
            for (; count < rest.size() && columns + rest[count].block.size() <= widest_panel; ++count) {
                rest[count].offset = columns;
                columns += rest[count].block.size();
            }
            std::construct_at(
                end++, Group{rest.first(count), problem_.x.column_slice({first, first + columns}), {}});
            rest = rest.subspan(count);
        }
        return {groups_, end};
    }

    Scheduler& tasks_;
    const Substitution<T>& problem_;
    const Kernels<T>& kernels_;
    Stream<T> stream_;
    Group* groups_;
    Scratch<T> scratch_;
};

}  // namespace

template <class T>
OwnVectors<T>::OwnVectors(Arena& arena, const ColumnContext<T>& context)
    : context_(context),
      most_(2 * context.deal.count(context.processes.rank(), context.order) + 2),
      blocks_(arena.take<Range>(most_)),
      wanted_(arena.take<Wanted>(most_)),
      ends_(arena.take<Index>(most_)),
      values_{arena.take<T>(most_), arena.take<T>(most_), arena.take<T>(most_)} {}

template <class T>
void OwnVectors<T>::choose(const Eigenvalues<T>& all) {
    const auto is_own = [&](Index j) { return context_.deal.owner(j) == context_.processes.rank(); };
    count_ = columns_ = 0;
    for (Range block; block.end < context_.order;) {
        block = {block.end, std::min(context_.order, block.end + all.width_at(block.end))};
        if (!is_own(block.begin) && !is_own(block.end - 1)) continue;
        blocks_[count_++] = block;
        for (Index j = block.begin; j < block.end; ++j)
            values_.set(columns_++, all.alpha_at(j), std::real(all.beta[j]));
    }
}

// Left vectors are the right ones of the mirror image, where they come in reverse order.
template <class T>
void OwnVectors<T>::find(Side side, std::array<Dealt<T>, 2> form, const Diagonals<T>& diagonals,
                         const Dealt<T>& factor, MatrixView<T> vectors,
                         const ProcessResources<T>& resources) const {
    const Form<T> banded{measured(form[0], diagonals.a()), measured(form[1], diagonals.b()), side};
    if (side == Side::left) {
        for (const Dealt<T>& m : form) mirror(m);
        reverse_columns(factor);
    }
    const ColumnMatrix<T> x(context_, columns_);
    if (context_.processes.has_failed()) return;
    fill_matrix(x.held(), T{});
    Index count = 0;
    for_each_vector([&](Range block, Range own) {
        own = banded.stored(own, columns_);
        const Index place = banded.stored({count, count + 1}, count_).begin;
        wanted_[place] = wanted_for(banded, banded.stored(block), own.begin);
        std::fill_n(ends_ + own.begin, own.size(), wanted_[place].block.end);
        ++count;
    });
    const Substitution<T> problem{form, banded, {wanted_, wanted_ + count_}, x.held()};
    run_phase<SubstitutionPhase<T>>(context_.processes, resources, problem, *resources.kernels);
    multiply<T>({factor, 1, x.held(), vectors, ends_}, resources);
    if (side == Side::left) {
        reverse_columns(vectors);
        for_each_vector([&](Range, Range own) { reverse_columns(vectors.column_slice(own)); });
    }
    normalize(diagonals, vectors);
}

// For an eigenvalue 0 / 0, the column becomes that of the identity.
template <class T>
void OwnVectors<T>::normalize(const Diagonals<T>& diagonals, MatrixView<T> vectors) const {
    for_each_vector([&](Range block, Range own) {
        const Index j = block.begin;
        if (block.size() == 1 && diagonals.a()(j, j) == T{} && diagonals.b()(j, j) == T{}) {
            fill_matrix(vectors.column_slice(own), T{});
            vectors(j, own.begin) = 1;
        } else {
            normalize_vector(vectors.column_slice(own));
        }
    });
}

template <class T>
bool OwnVectors<T>::have_small_residuals(Side side, std::array<Dealt<T>, 2> pencil,
                                         std::array<double, 2> units, MatrixView<T> vectors, double limit,
                                         const ProcessResources<T>& resources) const {
    const std::array<ColumnMatrix<T>, 2> products{{{context_, columns_}, {context_, columns_}}};
    std::array<double, 2> allowed{};
    for (const int k : {0, 1}) {
        if (side == Side::left) take_adjoint(pencil[k]);
        allowed[k] = limit * ulp<T> * greatest(pencil[k], one_norm(pencil[k].held, units[k]));
        multiply<T>({pencil[k], static_cast<Real<T>>(units[k]), vectors, products[k].held()}, resources);
    }
    if (context_.processes.has_failed()) return false;
    const Eigenpairs<T> pairs{{}, {}, units, values_, side == Side::left, vectors};
    bool are_small = true;
    for_each_vector([&](Range, Range own) {
        are_small = are_small && pairs.has_small_residual(own.begin, products[0].held().column_slice(own),
                                                          products[1].held().column_slice(own), allowed);
    });
    return context_.processes.on_all(are_small);
}

template <class T>
void OwnVectors<T>::drop_others(MatrixView<T> vectors) const {
    Index kept = 0;
    for_each_vector([&](Range block, Range own) {
        for (Index k = 0; k < block.size(); ++k) {
            if (context_.deal.owner(block.begin + k) != context_.processes.rank()) continue;
            if (kept != own.begin + k)
                std::copy_n(vectors.column(own.begin + k), vectors.rows, vectors.column(kept));
            ++kept;
        }
    });
}

#define INSTANTIATE(T) template class OwnVectors<T>;
HESSTRI_FOR_EACH_SCALAR(INSTANTIATE)

}  // namespace hesstri::distributed
