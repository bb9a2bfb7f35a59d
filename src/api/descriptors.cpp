#include "api/descriptors.hpp"

namespace hesstri {
namespace {

int place_of(int position, Entry entry) { return 100 * position + static_cast<int>(entry); }

}  // namespace

void GridChecks::require(bool is_good, int position, Entry entry) {
    if (!is_good) fault_ = std::min(fault_, place_of(position, entry));
}

void GridChecks::require_same(int value, int position, Entry entry) {
    values_[2 * count_] = value;
    values_[2 * count_ + 1] = -values_[2 * count_];
    places_[count_++] = place_of(position, entry);
}

void GridChecks::require_descriptor(int position, Descriptor descriptor, int order) {
    const distributed::GridPlace& place = processes_.place();
    const auto within = [&](Entry entry, Index least, Index end) {
        require(Range{least, end}.contains(descriptor[entry]), position, entry);
    };
    const auto exactly = [&](Entry entry, Index value) { within(entry, value, value + 1); };
    constexpr int dense = 1;
    exactly(Entry::type, dense);
    exactly(Entry::context, context_);
    within(Entry::rows, order, INT64_MAX);
    within(Entry::columns, order, INT64_MAX);
    within(Entry::row_block, 1, INT64_MAX);
    exactly(Entry::column_block, descriptor[Entry::row_block]);
    within(Entry::row_source, 0, place.rows);
    within(Entry::column_source, 0, place.columns);
    if (fault_ < place_of(position, Entry::ld)) return;
    const distributed::BlockCyclic layout = descriptor.layout(place);
    const bool has_columns = layout.columns.count(place.column, descriptor[Entry::columns]) > 0;
    within(Entry::ld,
           std::max<Index>(1, has_columns ? layout.rows.count(place.row, descriptor[Entry::rows]) : 0),
           INT64_MAX);
}

void GridChecks::require_matrix(int position, bool has_array, const int* descriptor, int order,
                                bool is_used) {
    const bool is_read = is_used && descriptor != nullptr;
    require(is_read == is_used, position + 1);
    for (const Entry entry : {Entry::rows, Entry::columns, Entry::row_block, Entry::column_block,
                              Entry::row_source, Entry::column_source})
        require_same(is_read ? Descriptor{descriptor}[entry] : 0, position + 1, entry);
    if (!is_read) return;
    require_descriptor(position + 1, {descriptor}, order);
    if (fault_ == no_fault && !has_array)
        require(Descriptor{descriptor}.layout(processes_.place()).entries(processes_.rank(), order) == 0,
                position);
}

int GridChecks::first_fault() {
    values_.back() = -fault_;
    processes_.maximize(values_);
    auto first = static_cast<int>(-values_.back());
    for (int i = 0; i < count_; ++i) {
        if (values_[2 * i] != -values_[2 * i + 1]) first = std::min(first, places_[i]);
    }
    if (first == no_fault) return 0;
    return first % 100 == 0 ? first / 100 : first;
}

}  // namespace hesstri
