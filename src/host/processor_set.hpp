// A set of processors. The C library's own type ends at 1024, and a larger machine refuses it.
#pragma once

#include <array>
#include <cstddef>
#include <span>

namespace hesstri {

// Its bytes are a mask as Linux has it.
class ProcessorSet {
public:
    static constexpr int capacity = 8192;  // Linux has no more

    [[nodiscard]] int count() const {
        int count = 0;
        for (Word word : words_) {
            for (; word != 0; word &= word - 1) ++count;
        }
        return count;
    }

    // These pass over a number that is out of range.
    void add(unsigned processor) {
        if (processor < capacity) words_[processor / word_bits] |= Word{1} << processor % word_bits;
    }
    void remove(unsigned processor) {
        if (processor < capacity) words_[processor / word_bits] &= ~(Word{1} << processor % word_bits);
    }

    [[nodiscard]] std::span<std::byte> bytes() { return std::as_writable_bytes(std::span(words_)); }
    [[nodiscard]] std::span<const std::byte> bytes() const { return std::as_bytes(std::span(words_)); }

    bool operator==(const ProcessorSet& other) const = default;

private:
    using Word = unsigned long;
    static constexpr unsigned word_bits = 8 * sizeof(Word);

    std::array<Word, capacity / word_bits> words_{};
};

}  // namespace hesstri
