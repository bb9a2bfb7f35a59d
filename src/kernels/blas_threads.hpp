// Keeps a threaded BLAS from starting its own threads inside our tasks.
#pragma once

namespace hesstri {

// While any of these lives, the pthread build of OpenBLAS runs on one thread; the last to go
// restores the count. That count is process-wide, and the build offers nothing narrower. An OpenMP
// BLAS needs no help: it follows the thread count that the scheduler sets for its workers.
class SerialBlas {
public:
    explicit SerialBlas(bool wanted);
    ~SerialBlas();
    SerialBlas(const SerialBlas&) = delete;
    SerialBlas& operator=(const SerialBlas&) = delete;

private:
    bool active_;
};

}  // namespace hesstri
