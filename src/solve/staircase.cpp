#include "solve/staircase.hpp"

#include "solve/staircase_steps.hpp"
#include "update/unblocked.hpp"

namespace hesstri {
namespace {

template <class T>
class Waves {
public:
    Waves(Pencil<T>& pencil, const Resources& resources)
        : rows_(pencil.active),
          room_(resources.workspace, 2 * rows_.size() * Index{sizeof(Rotation<T>)}),
          left_(static_cast<Rotation<T>*>(room_.memory())),
          unblocked_(Unblocked<T>::of(pencil, kernels_of<T>(resources.kernels))) {
        if (has_memory()) pencil.set_factors();
    }

    [[nodiscard]] bool has_memory() const { return left_ != nullptr; }

    void rotate_to_first_row(T* y, Index length) {
        make_wave(y, length, left_);
        unblocked_.apply_wave({rows_.begin, rows_.begin + length}, rows_.begin, rows_.end, left_, right());
    }

    void clear_first_column() { unblocked_.clear_column(rows_.begin, rows_, rows_.end, left_, right()); }

private:
    [[nodiscard]] Rotation<T>* right() const { return left_ + rows_.size(); }

    const Range& rows_;
    Workspace room_;
    Rotation<T>* left_;
    Unblocked<T> unblocked_;
};

}  // namespace

template <class T>
double staircase(Pencil<T>& pencil, T* spare, std::int32_t* indices, Resources& resources) {
    return climb_staircase<Waves<T>>(pencil, spare, indices, resources);
}

#define INSTANTIATE(T) template double staircase<T>(Pencil<T>&, T*, std::int32_t*, Resources&);
HESSTRI_FOR_EACH_SCALAR(INSTANTIATE)

}  // namespace hesstri
