#include "eigenvectors/separation.hpp"

#include "eigenvectors/vectors.hpp"
#include "schedule/stop.hpp"

namespace hesstri {
namespace {

// Each is one inverse or its adjoint. Small forms can afford more.
Index steps_for(Index order) { return std::clamp<Index>(128 / order, 4, 32) * 2; }

// The iteration is on `size` times the inverse, with M and N in the units of the form:
//
//     r = for_solution M^-1 g,    l = N r / rho - for_side h
struct Iterate {
    Range columns;
    Number s_weight;  // N is S and P times these
    double p_weight;
    double rho = 0;
    Number cosine = 0;  // y^H q
    double size = 0;
    double for_solution = 0;
    double for_side = 0;
    double growth = 0;  // a lower bound on the norm; 0 if the eigenvalue takes no part
    double scale = 0;   // what this step has put on g and h
};

template <class T>
class InverseIteration {
public:
    InverseIteration(const Panel<T>& panel, const Form<T>& left_form, std::array<MatrixView<T>, 2> x_and_y,
                     MatrixView<T> room, const DenseKernels<T>& kernels, T* scratch)
        : right_(*panel.form),
          left_(left_form),
          kernels_(kernels),
          scratch_(scratch),
          x_(x_and_y[0]),
          y_(x_and_y[1]),
          q_(room.column_slice({0, x_.cols})),
          g_(room.column_slice({x_.cols, 2 * x_.cols})),
          h_(room.column_slice({2 * x_.cols, 3 * x_.cols})) {
        panel.for_each_vector([&](Range block, Range columns) { enter(block, columns); });
    }

    void run(Real<T>* results) {
        fill_matrix(q_, T{});
        add_products(right_, x_, q_);
        for (Iterate& it : iterates()) start(it);
        for (Index step = 0; step < steps_for(x_.rows) && !is_stopped(); step += 2) {
            apply_inverse();
            apply_adjoint();
        }
        for (const Iterate& it : iterates()) {
            const double dif = it.growth > 0 ? it.size / it.growth / common_unit() : 0;
            std::fill(results + it.columns.begin, results + it.columns.end, static_cast<Real<T>>(dif));
        }
    }

private:
    std::span<Iterate> iterates() { return {iterates_.data(), count_}; }
    static MatrixView<T> of(MatrixView<T> m, const Iterate& it) { return m.column_slice(it.columns); }

    // Dif weighs S and P alike, and the form does not.
    [[nodiscard]] double common_unit() const { return std::min(right_.s.unit, right_.p.unit); }

    void enter(Range block, Range columns) {
        Wanted& wanted = wanted_[count_] = wanted_for(right_, block, columns.begin);
        wanted.least_pivot = ulp<T> / 4 * magnitude(wanted.alpha) * std::abs(wanted.beta);
        Iterate& it = iterates_[count_++] = {columns, 0, 0, 1};
        const double s_share = common_unit() / right_.s.unit;
        const double p_share = common_unit() / right_.p.unit;
        const double length = modulus(Number{modulus(wanted.alpha) * s_share, wanted.beta * p_share});
        if (length < least_normal<double>) return;
        it.s_weight = conjugate(wanted.alpha) * (s_share / length) * s_share;
        it.p_weight = wanted.beta * (p_share / length) * p_share;
        // The sizes of M and N, until start() has rho.
        it.for_solution = s_share * p_share / length;
        it.for_side = modulus(Number{modulus(it.s_weight), it.p_weight});
        if (it.for_side < least_normal<double>) return;
        it.s_weight /= it.for_side;
        it.p_weight /= it.for_side;
    }

    void start(Iterate& it) {
        it.rho = length_of(of(q_, it));
        it.size = std::min(it.for_solution, it.for_side * it.rho);
        if (it.size < least_normal<double>) return give_up(it);
        if (it.rho < safe_small<Real<T>>) return give_up(it, it.size / (it.for_side * it.rho));
        scale_vector(of(q_, it), 1 / it.rho);
        it.cosine = inner_product(of(y_, it), of(q_, it));
        if (magnitude(it.cosine) < safe_small<Real<T>>) return give_up(it);
        it.for_solution = it.size / it.for_solution;
        it.for_side = it.size / (it.for_side * it.rho);
        std::uint64_t number = 0;
        for (const MatrixView<T> m : {of(g_, it), of(h_, it)}) {
            for (Index i = 0; i < m.rows; ++i, number += 2)
                set_entry(m, i, {scattered(number), scattered(number + 1)});
            take_off(of(q_, it), m);
        }
        it.scale = 1;
        finish_step(it);
        it.growth = it.for_side;
    }

    // Its vectors stay zero from here on.
    void give_up(Iterate& it, double growth = 0) const {
        for (const MatrixView<T> m : {x_, y_, q_, g_, h_}) fill_matrix(of(m, it), T{});
        it = {it.columns, 0, 0, 1, 1, it.size, 0, 0, growth};
    }

    void apply_inverse() {
        for (const Iterate& it : iterates())
            add_multiple(-quotient(inner_product(of(y_, it), of(g_, it)), it.cosine), of(q_, it), of(g_, it));
        solve(right_, [&](const Iterate& it) { take_off(of(x_, it), of(g_, it)); });
        add_products(right_, g_, h_);
        for (Iterate& it : iterates()) {
            take_off(of(q_, it), of(h_, it));
            finish_step(it);
        }
    }

    void apply_adjoint() {
        add_products(left_, h_, g_);
        for (const Iterate& it : iterates()) take_off(of(x_, it), of(g_, it));
        solve(left_, [&](const Iterate& it) {
            add_multiple(-quotient(inner_product(of(q_, it), of(g_, it)), conjugate(it.cosine)), of(y_, it),
                         of(g_, it));
        });
        for (Iterate& it : iterates()) finish_step(it);
    }

    // g = for_solution M^-1 g and h = -for_side h, both times a scale that keeps them under 1.
    template <class Project>
    void solve(const Form<T>& form, Project project) {
        std::array<Wanted, widest_panel> wanted = wanted_;
        for (std::size_t k = 0; k < count_; ++k) {
            wanted[k].block = form.stored(wanted[k].block);
            wanted[k].offset = form.stored(iterates_[k].columns, g_.cols).begin;
            if (form.is_left()) wanted[k].alpha = conjugate(wanted[k].alpha);
        }
        substitute<T>(form, {wanted.data(), count_}, RightSides::raising_small, g_, kernels_, scratch_);
        for (std::size_t k = 0; k < count_; ++k) {
            Iterate& it = iterates_[k];
            if (wanted[k].factor < safe_small<double>) give_up(it);
            if (it.for_solution == 0) continue;
            project(it);
            const double weight = it.for_solution / wanted[k].factor;
            it.scale = normalizer(std::max(weight * length_of(of(g_, it)), it.for_side));
            scale_vector(of(g_, it), weight * it.scale);
            scale_vector(of(h_, it), -it.for_side * it.scale);
        }
    }

    void finish_step(Iterate& it) const {
        const double length = modulus(Number{length_of(of(g_, it)), length_of(of(h_, it))});
        if (length < least_normal<double>) return;
        for (const MatrixView<T> m : {g_, h_}) scale_vector(of(m, it), 1 / length);
        it.growth = std::max(it.growth, length / it.scale);
    }

    // to += N from / rho, with N's adjoint on the left.
    void add_products(const Form<T>& form, MatrixView<T> from, MatrixView<T> to) {
        for_each_product(
            form, true, from, kernels_, scratch_, [&](Range rows, MatrixView<T> sx, MatrixView<T> px) {
                for (const Iterate& it : iterates()) {
                    const MatrixView<T> sum = to.block(rows, it.columns);
                    add_multiple((form.is_left() ? conjugate(it.s_weight) : it.s_weight) / it.rho, of(sx, it),
                                 sum);
                    add_multiple(it.p_weight / it.rho, of(px, it), sum);
                }
            });
    }

    // The direction has length 1.
    static void take_off(MatrixView<T> direction, MatrixView<T> v) {
        add_multiple(-inner_product(direction, v), direction, v);
    }

    const Form<T>& right_;
    const Form<T>& left_;
    const DenseKernels<T>& kernels_;
    T* scratch_;
    MatrixView<T> x_;
    MatrixView<T> y_;
    MatrixView<T> q_;
    MatrixView<T> g_;
    MatrixView<T> h_;
    std::array<Wanted, widest_panel> wanted_{};
    std::array<Iterate, widest_panel> iterates_{};
    std::size_t count_ = 0;
};

}  // namespace

template <class T>
void estimate_separations(const Panel<T>& panel, const Form<T>& left_form,
                          std::array<MatrixView<T>, 2> x_and_y, MatrixView<T> room, Real<T>* results,
                          const DenseKernels<T>& kernels, T* scratch) {
    if (left_form.order() == 1) {
        *results =
            modulus(std::complex{modulus(left_form.s.stored(0, 0)), modulus(left_form.p.stored(0, 0))});
    } else {
        InverseIteration<T>(panel, left_form, x_and_y, room, kernels, scratch).run(results);
    }
}

#define INSTANTIATE(T)                                                                                   \
    template void estimate_separations<T>(const Panel<T>&, const Form<T>&, std::array<MatrixView<T>, 2>, \
                                          MatrixView<T>, Real<T>*, const DenseKernels<T>&, T*);
HESSTRI_FOR_EACH_SCALAR(INSTANTIATE)

}  // namespace hesstri
