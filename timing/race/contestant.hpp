// A library that is loaded for a race, and the ways to solve a pencil with it. Its integers have 32 bits.
#pragma once

#include <dlfcn.h>

#include <stdexcept>
#include <string>
#include <vector>

#include "support/dense.hpp"

namespace hesstri::timing {

class Library {
public:
    // From NAME=FILE.
    explicit Library(const std::string& word)
        : name(word.substr(0, word.find('='))),
          handle_(dlopen(word.substr(word.find('=') + 1).c_str(), RTLD_NOW | RTLD_LOCAL)) {
        if (handle_ == nullptr) throw std::runtime_error(dlerror());
    }

    // Null if it has no such routine. Wheels rename theirs.
    [[nodiscard]] void* find(const std::string& routine) const {
        void* plain = dlsym(handle_, (routine + "_").c_str());
        return plain != nullptr ? plain : dlsym(handle_, ("scipy_" + routine + "_").c_str());
    }
    [[nodiscard]] bool is_hesstri() const { return find("dgghrd2") != nullptr; }

    std::string name;

private:
    void* handle_;
};

template <class T>
class Contestant {
public:
    // `routine` lacks its letter. For the shortcut it is geev.
    Contestant(const Library& library, std::string routine, bool with_factors)
        : library_(&library), routine_(std::move(routine)), with_factors_(with_factors) {}

    // The first call only asks for the workspace.
    void run(support::Decomposition<T>& d) {
        const int n = static_cast<int>(d.a.n());
        const int length = work_.empty() ? -1 : static_cast<int>(work_.size());
        if (length < 0) {
            work_.resize(1);
            values_.resize(3 * d.a.n());
            reals_.resize(8 * d.a.n());
            pivots_.resize(d.a.n());
        }
        routine_.starts_with("ggh") ? reduce(d, n, length) : solve(d, n, length);
        if (length < 0) work_.resize(static_cast<std::size_t>(1.01 * std::real(work_[0])) + 8 * d.a.n());
    }

private:
    // Lengths of strings that a routine does not expect do no harm.
    template <class... Arguments>
    void call(const std::string& stem, void*& routine, Arguments... arguments) {
        if (routine == nullptr) routine = library_->find(precision_letter<T> + stem);
        if (routine == nullptr) throw std::runtime_error(library_->name + " has no x" + stem);
        int info = 0;
        reinterpret_cast<void (*)(Arguments..., int*, std::size_t, std::size_t)>(routine)(arguments..., &info,
                                                                                          1, 1);
        if (info != 0)
            throw std::runtime_error(library_->name + ": x" + stem +
                                     " returned INFO = " + std::to_string(info));
    }

    void reduce(support::Decomposition<T>& d, int n, int length) {
        const char* job = with_factors_ ? "I" : "N";
        const int first = 1;
        call(routine_, main_, job, job, &n, &first, &n, d.a.data(), &n, d.b.data(), &n, d.q.data(), &n,
             d.z.data(), &n, work_.data(), &length);
    }

    void solve(support::Decomposition<T>& d, int n, int length) {
        const auto with_values = [&](auto... matrices) {
            return [=, this, &d](auto... values) {
                const auto with_end = [&](auto... end) {
                    call(routine_, main_, "N", with_factors_ ? "V" : "N", &n, matrices..., values...,
                         d.q.data(), &n, d.z.data(), &n, work_.data(), &length, end...);
                };
                is_complex<T> ? with_end(reals_.data()) : with_end();
            };
        };
        T* alpha = values_.data();
        if (routine_ != "geev") {
            const auto drive = with_values(d.a.data(), &n, d.b.data(), &n);
            return is_complex<T> ? drive(alpha, alpha + n) : drive(alpha, alpha + n, alpha + 2 * n);
        }
        if (length > 0) call("gesv", division_, &n, &n, d.b.data(), &n, pivots_.data(), d.a.data(), &n);
        const auto drive = with_values(d.a.data(), &n);
        is_complex<T> ? drive(alpha) : drive(alpha, alpha + n);
    }

    const Library* library_;
    std::string routine_;
    bool with_factors_;
    void* main_ = nullptr;
    void* division_ = nullptr;
    std::vector<T> work_;
    std::vector<T> values_;
    std::vector<Real<T>> reals_;
    std::vector<int> pivots_;
};

}  // namespace hesstri::timing
