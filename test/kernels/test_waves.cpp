// The kernels for bundles of rotations, of every set, against plain rotations one by one.
#include "kernels/bench.hpp"
#include "kernels/rotation.hpp"
#include "reduce/survey.hpp"
#include "update/rescale.hpp"
#include "update/store.hpp"
#include "update/wave_writer.hpp"

namespace hesstri::testing {
namespace {

enum class Angles {
    any,
    exchanges,
    half_sines,
    tiny_cosines,
    exact_exchanges,
    tiny_sines,
    identities,
    mixed,
    count
};

template <class T>
Rotation<T> rotation_of_kind(Angles kind, Random& random) {
    using R = Real<T>;
    if (kind == Angles::mixed)
        kind = static_cast<Angles>(random.between(0, static_cast<int>(Angles::mixed) - 1));
    T f = random.normal<T>();
    T g = random.normal<T>();
    const auto tiny =
        static_cast<R>(std::pow(std::numeric_limits<R>::min(), random.uniform() * random.uniform()));
    if (kind == Angles::exchanges) g = R(6) * phase_of(g);
    if (kind == Angles::half_sines) g = R(0.6) * std::abs(f) * phase_of(g);
    if (kind == Angles::tiny_cosines) f *= tiny;
    if (kind == Angles::exact_exchanges) f = 0;
    if (kind == Angles::tiny_sines) g *= tiny;
    if (kind == Angles::identities) g = 0;
    return eliminate(f, g);
}

// Sequences of waves with `length` rotations each, `stride` apart, and cut short by the end of the matrix.
template <class T>
class Sequences {
public:
    static constexpr Index sequences = 5;

    Sequences(Bench<T>& bench, Index waves, Index length, Index stride, Angles kind, Real<T> least_scale)
        : shape_{sequences, waves, bundle_width, length, 1},
          stride_(stride),
          end_((sequences - 1) * stride + length + waves / 2) {
        Arena counter;
        const Store<Bundle<T>> sizing(counter, shape_, 1);
        memory_.assign(counter.bytes(), std::byte{0xff});
        Arena arena(memory_.data());
        const Store<Bundle<T>> store(arena, shape_, 1);
        for (Index i = 0; i < sequences * shape_.slots(); ++i)
            bundles_.push_back(store.empty(0, i / shape_.slots(), i % shape_.slots()));
        for (Index k = 0; k < sequences; ++k) {
            const WaveWriter<T> sequence(bench.kernels, grid(), k);
            for (Index t = 0; t < waves && span(k, t).size() > 1; ++t) {
                std::generate_n(sequence.wave(t), span(k, t).size() - 1,
                                [&] { return rotation_of_kind<T>(kind, bench.random); });
                sequence.commit(t, span(k, t), least_scale);
            }
        }
    }

    [[nodiscard]] Index extent() const { return end_; }
    [[nodiscard]] BundleGrid<T> grid() {
        return {bundles_.data(), shape_.slots(), {0, sequences}, shape_.slots(), bundle_width};
    }
    [[nodiscard]] const std::vector<Bundle<T>>& bundles() const { return bundles_; }

    void apply_plainly(Side side, Range some_sequences, Index cut, MatrixView<T> c) {
        for (Index k = some_sequences.end - 1; k >= some_sequences.begin; --k) {
            for (Index t = std::max<Index>(0, cut - k); t < shape_.members; ++t) {
                const Rotation<T>* g = grid().at(k, t / bundle_width).wave(t % bundle_width);
                for (Index i = span(k, t).size() - 2; i >= 0; --i) {
                    const Index at = span(k, t).begin + i;
                    for (Index j = 0; side == Side::left && j < c.cols; ++j)
                        plain::rotate(adjoint(g[i]), c(at, j), c(at + 1, j));
                    for (Index j = 0; side == Side::right && j < c.rows; ++j)
                        plain::rotate(g[i], c(j, at), c(j, at + 1));
                }
            }
        }
    }

private:
    [[nodiscard]] Range span(Index k, Index t) const {
        return {k * stride_ + t, std::min(end_, k * stride_ + t + shape_.ld + 1)};
    }

    BatchShape shape_;
    Index stride_;
    Index end_;
    std::vector<std::byte> memory_;
    std::vector<Bundle<T>> bundles_;
};

// The matrices have entries of about `size`.
template <class T>
void check_sequences(Bench<T>& bench, Index waves, Index length, Index stride, Angles kind, Real<T> size) {
    Sequences<T> sequences(bench, waves, length, stride, kind, least_scale_for<Real<T>>(8 * size, 200));
    const GridKernels<Bundle<T>>& kernels = bench.kernels.bundles;
    const auto compare = [&](auto got, auto apply, auto apply_plainly, const std::string& what) {
        auto wanted = got;
        for (T& x : got.entries) x *= size;
        apply(got.view());
        for (T& x : got.entries) x /= size;
        apply_plainly(wanted.view());
        bench.expect_close(got.entries, wanted.entries, 2 * waves,
                           text(what, ", ", waves, " waves of ", length, ", angles ", static_cast<int>(kind),
                                ", size ", size));
    };
    for (const Index extent : {Index{65}, bench.random.pick(extents)}) {
        for (const Side side : {Side::left, Side::right}) {
            const Index cut = bench.random.between(0, 1) * bench.random.between(0, waves + 3);
            T* scratch = bench.scratch(kernels.apply_scratch(length + waves));
            compare(
                side == Side::left ? bench.matrix(sequences.extent(), extent)
                                   : bench.matrix(extent, sequences.extent()),
                [&](MatrixView<T> c) {
                    (side == Side::left ? kernels.apply_left : kernels.apply_right)(
                        sequences.grid().with_cut(cut), c, scratch);
                },
                [&](MatrixView<T> c) { sequences.apply_plainly(side, sequences.grid().sequences, cut, c); },
                text("extent ", extent, " cut ", cut));
        }
    }
    for (const Index k : {1, 4}) {
        compare(
            bench.matrix(sequences.extent(), 1),
            [&](MatrixView<T> c) {
                WaveWriter<T>(bench.kernels, sequences.grid(), k).update_column(waves - 1, c.data);
            },
            [&](MatrixView<T> c) {
                sequences.apply_plainly(Side::left, {k, k + 1}, 0, c);
            },
            "column");
    }
}

TEST(a_grid_of_bundles_matches_its_rotations_one_by_one_at_any_angle_and_size) {
    for_each_bench([]<class T>(Bench<T> bench) {
        using Limits = std::numeric_limits<Real<T>>;
        for (int kind = 0; kind < static_cast<int>(Angles::count); ++kind) {
            for (const Real<T> size :
                 {Real<T>(1), least_ordinary_size<Real<T>>, normalizer(Limits::min() * 0x1p40F),
                  normalizer(Limits::min() * 1024)}) {
                check_sequences(bench, 16, 32, 32, static_cast<Angles>(kind), size);  // as in stage one
                check_sequences(bench, 10, 15, 16, static_cast<Angles>(kind), size);  // as in stage two
            }
            check_sequences(bench, 4, 1, 2, static_cast<Angles>(kind), 1);
            check_sequences(bench, 33, 6, 7, static_cast<Angles>(kind), 1);
            // Pipelines of one bundle and of many.
            check_sequences(bench, 4, 9, 12, static_cast<Angles>(kind), 1);
            check_sequences(bench, 24, 15, 16, static_cast<Angles>(kind), 1);
        }
        for (const Index length : {longest_scaled_wave, longest_scaled_wave + 1})
            check_sequences(bench, 4, length, length, Angles::any, 1);
    });
}

TEST(indices_that_count_from_the_end_give_the_mirror_image) {
    for_each_bench([]<class T>(Bench<T> bench) {
        if (!bench.kernels.has_fast_rotations()) return;
        Sequences<T> sequences(bench, 12, 32, 32, Angles::any, least_scale_for<Real<T>>(8, 200));
        const GridKernels<Bundle<T>>& kernels = bench.kernels.bundles;
        const Index n = sequences.extent();
        for (const Side side : {Side::left, Side::right}) {
            const auto mirror = [&](MatrixView<T> c) {
                for (Index j = 0; side == Side::left && j < n; ++j)
                    std::reverse(c.column(j), c.column(j) + n);
                for (Index j = 0; side == Side::right && j < n / 2; ++j)
                    std::swap_ranges(c.column(j), c.column(j) + n, c.column(n - 1 - j));
            };
            auto got = bench.matrix(n, n);
            auto wanted = got;
            BundleGrid<T> grid = sequences.grid();
            sequences.apply_plainly(side, grid.sequences, 0, wanted.view());
            grid.counts_from_end = true;
            mirror(got.view());
            (side == Side::left ? kernels.apply_left : kernels.apply_right)(
                grid, got.view(), bench.scratch(kernels.apply_scratch(44)));
            mirror(got.view());
            bench.expect_close(got.entries, wanted.entries, 24, "from the end");
        }
    });
}

TEST(a_matrix_in_strips_gets_the_same_bits_and_its_layout_back) {
    for_each_bench([]<class T>(Bench<T> bench) {
        if (!bench.kernels.has_fast_rotations()) return;
        for (const auto& [kind, waves] : {std::pair{Angles::any, 12}, {Angles::mixed, 10}}) {
            Sequences<T> sequences(bench, waves, 15, 16, kind, least_scale_for<Real<T>>(8, 200));
            T* scratch = bench.scratch(bench.kernels.bundles.apply_scratch(15 + waves));
            auto got = bench.matrix(2 * Strips<T>::slab + 37, sequences.extent());
            auto wanted = got;
            bench.kernels.bundles.apply_right(sequences.grid(), wanted.view(), scratch);
            const auto strips = Strips<T>::of(got.view());
            const T entry = got.view()(Strips<T>::height + 1, 10);
            strips.transpose({0, strips.rows});
            EXPECT(*strips.at(Strips<T>::height + 1, 10) == entry, precision_letter<T>);
            bench.kernels.apply_to_strips(sequences.grid(), strips, {0, got.rows}, scratch);
            strips.transpose({0, strips.rows});
            EXPECT(got.entries == wanted.entries, precision_letter<T>);
        }
    });
}

// A strip that is not of full height takes the bundles one by one.
TEST(a_pipeline_gives_the_bits_of_its_bundles) {
    for_each_bench([]<class T>(Bench<T> bench) {
        if (!bench.kernels.has_fast_rotations()) return;
        const GridKernels<Bundle<T>>& kernels = bench.kernels.bundles;
        for (const Angles kind : {Angles::any, Angles::exchanges, Angles::tiny_cosines}) {
            Sequences<T> sequences(bench, 12, 15, 16, kind, least_scale_for<Real<T>>(8, 200));
            T* scratch = bench.scratch(kernels.apply_scratch(27));
            auto got = bench.matrix(sequences.extent(), sequences.extent());
            auto wanted = got;
            kernels.apply_right(sequences.grid(), got.view(), scratch);
            kernels.apply_left(sequences.grid(), got.view(), scratch);
            for_each_slice({0, got.rows}, kernels.grain / 2, [&](Range some) {
                kernels.apply_right(sequences.grid(), wanted.view().row_slice(some), scratch);
            });
            for_each_slice({0, got.cols}, kernels.grain / 2, [&](Range some) {
                kernels.apply_left(sequences.grid(), wanted.view().column_slice(some), scratch);
            });
            EXPECT(got.entries == wanted.entries, precision_letter<T>, ' ', static_cast<int>(kind));
        }
    });
}

TEST(plain_waves_in_one_pass_give_the_bits_of_one_after_the_other) {
    for_each_bench([]<class T>(Bench<T> bench) {
        if (!bench.kernels.has_fast_rotations()) return;
        constexpr Index stride = 40;
        std::vector<Rotation<T>> g(bundle_width * stride);
        for (Rotation<T>& one : g) one = rotation_of_kind<T>(Angles::mixed, bench.random);
        for (Index waves = 1; waves <= bundle_width; ++waves) {
            for (const auto& [rows, length] : {std::pair{3, 5}, {64, 1}, {64, 31}, {139, 2}}) {
                auto got = bench.matrix(rows, length + waves);
                auto wanted = got;
                bench.kernels.rotate_by_waves(g.data(), stride, waves, got.view());
                for (Index t = 0; t < waves; ++t)
                    bench.kernels.rotate_columns(&g[t * stride],
                                                 wanted.view().column_slice({t, t + length + 1}));
                EXPECT(got.entries == wanted.entries, precision_letter<T>, ' ', waves, " waves on ", rows,
                       " rows");
            }
        }
    });
}

// Or the tests above would pass on plain rotations alone.
TEST(bundles_take_each_form_where_it_suits) {
    for_each_bench([]<class T>(Bench<T> bench) {
        using Form = typename Bundle<T>::Form;
        if (bench.kernels.block_width == 0) return;  // the `blas` set has no use for them
        const auto second_bundle = [&](Angles kind, Real<T> size) {
            return Sequences<T>(bench, 8, 32, 32, kind, least_scale_for(size, 200)).bundles()[1];
        };
        EXPECT(second_bundle(Angles::tiny_sines, 1).form == Form::scaled_further, precision_letter<T>);
        EXPECT(second_bundle(Angles::identities, 1).form == Form::identity, precision_letter<T>);
        EXPECT(second_bundle(Angles::any, std::numeric_limits<Real<T>>::max() / 2).form == Form::plain,
               precision_letter<T>);
        const Bundle<T> exchanging = second_bundle(Angles::exact_exchanges, 1);
        EXPECT(is_complex<T> ? exchanging.form == Form::plain
                             : exchanging.is_scaled() && exchanging.exchanges == 32,
               precision_letter<T>);
    });
}

template <class T>
void check_triangle(Bench<T>& bench, Index order, Index columns, Angles kind, Real<T> size) {
    auto got = bench.matrix(order, order);
    clear_under_band(got.view(), 0);
    if (kind == Angles::mixed) got.view()(order / 2, order / 2) = 0;
    auto wanted = got;
    std::vector<Rotation<T>> left(order - 1);
    std::vector<Rotation<T>> right(order - 1);
    for (Rotation<T>& g : left) g = rotation_of_kind<T>(kind, bench.random);
    for (T& x : got.entries) x *= size;
    // In two calls, as tasks do.
    const Index split = order - columns;
    bench.kernels.restore_triangle(left.data(), right.data() + split,
                                   got.view().column_slice({split, order}));
    bench.kernels.restore_triangle(left.data(), right.data(),
                                   got.view().block({0, split + 1}, {0, split + 1}));
    for (T& x : got.entries) x /= size;

    const MatrixView<T> b = wanted.view();
    std::vector<T> lengths;
    for (Index i = order - 2; i >= 0; --i) {
        for (Index j = 0; j < order; ++j) plain::rotate(adjoint(left[i]), b(i, j), b(i + 1, j));
        for (Index j = 0; j < order; ++j) plain::rotate(right[i], b(j, i), b(j, i + 1));
        lengths.push_back(right[i].c * right[i].c + std::norm(right[i].s));
    }
    const std::string what = text("triangle ", order, ", angles ", static_cast<int>(kind), ", size ", size);
    bench.expect_close(got.entries, wanted.entries, order, what);
    bench.expect_close(lengths, std::vector<T>(order - 1, T{1}), 1, what);
    EXPECT(lower_bandwidth(got.view()) == 0, what);
}

// One entry, in each place in turn, is zero or needs scaling.
template <class T>
void check_left_wave(Bench<T>& bench, Index length, Index odd_place, Real<T> odd_size) {
    std::vector<T> given = bench.matrix(length + 1, 1).entries;
    given[odd_place] *= odd_size;
    std::vector<T> x = given;
    std::vector<Rotation<T>> g(length, {7, 7});
    bench.kernels.make_wave(x.data(), length, g.data());
    const std::string what = text("length ", length, ", ", odd_size, " at ", odd_place);
    EXPECT(g.back().c == 7 && std::count(&x[1], &x[length], T{}) == length - 1, what);
    for (Index i = length - 2; i >= 0; --i) {
        EXPECT(std::abs(lack_of_length<false>(g[i])) <= 2 * ulp<T>, what);
        plain::rotate(adjoint(g[i]), given[i], given[i + 1]);
    }
    const Real<T> size = std::max<Real<T>>(1, odd_size);
    for (Index i = 0; i < length; ++i) {
        x[i] /= size;
        given[i] /= size;
    }
    bench.expect_close(x, given, length, what);
}

TEST(the_left_wave_is_unitary_and_clears_its_column) {
    for_each_bench([]<class T>(Bench<T> bench) {
        using R = Real<T>;
        for (const Index length : {1, 2, 4, 5, 8, 9, 17, 18, 33, 50}) {
            for (Index place = 0; place < length; ++place) {
                for (const R size : {R{0}, std::numeric_limits<R>::min(), std::numeric_limits<R>::max() / 64})
                    check_left_wave(bench, length, place, size);
            }
        }
    });
}

TEST(the_right_wave_is_unitary_and_keeps_b_triangular) {
    for_each_bench([]<class T>(Bench<T> bench) {
        using Limits = std::numeric_limits<Real<T>>;
        for (const Index order : {2, 3, 9, 10, 16, 17, 18, 24, 33, 34, 50, 99, 170}) {
            for (const Angles kind : {Angles::any, Angles::mixed}) {
                for (const Real<T> size :
                     {Real<T>(1), least_ordinary_size<Real<T>>, normalizer(Limits::min() * 1024)})
                    check_triangle(bench, order, bench.random.between(1, order), kind, size);
            }
        }
    });
}

}  // namespace
}  // namespace hesstri::testing
