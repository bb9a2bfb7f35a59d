// Calls of the library on a Decomposition.
#pragma once

#include <cstdlib>
#include <string>

#include "api/call.hpp"
#include "support/dense.hpp"

namespace hesstri::support {

// For the whole of the pencil, ILO = 1 and IHI = N.
template <class T>
Arguments<T> arguments_for(Decomposition<T>& d, char compq = 'I', char compz = 'I') {
    return {Routine::whole,
            compq,
            compz,
            d.a.n(),
            1,
            d.a.n(),
            1,
            d.a.data(),
            d.a.ld(),
            d.b.data(),
            d.b.ld(),
            d.q.data(),
            d.q.ld(),
            d.z.data(),
            d.z.ld(),
            {.wide = sizeof(Int) == 8}};
}

// Sets an environment variable for as long as it lives. An empty value removes the variable.
class ScopedVariable {
public:
    ScopedVariable(const char* name, std::string_view value) : name_(name) {
        if (const char* old = std::getenv(name)) old_ = old;
        set(std::string(value));
    }
    ScopedVariable(const char* name, Index value)
        : ScopedVariable(name, value > 0 ? std::to_string(value) : "") {}
    ~ScopedVariable() { set(old_); }
    ScopedVariable(const ScopedVariable&) = delete;
    ScopedVariable& operator=(const ScopedVariable&) = delete;

private:
    void set(const std::string& value) const {
        value.empty() ? unsetenv(name_) : setenv(name_, value.c_str(), 1);
    }

    const char* name_;
    std::string old_;
};

// r, p and q; zero leaves one to the library.
struct Blocking {
    Index r = 0;
    Index p = 0;
    Index q = 0;
};

// The HESSTRI_* variables that choose how a call is carried out.
class ScopedSettings {
public:
    explicit ScopedSettings(std::string_view method, std::string_view kernels = "", Blocking blocking = {})
        : method_("HESSTRI_METHOD", method),
          kernels_("HESSTRI_KERNELS", kernels),
          r_("HESSTRI_R", blocking.r),
          p_("HESSTRI_P", blocking.p),
          q_("HESSTRI_Q", blocking.q) {}

private:
    ScopedVariable method_;
    ScopedVariable kernels_;
    ScopedVariable r_;
    ScopedVariable p_;
    ScopedVariable q_;
};

}  // namespace hesstri::support
