#include "distributed/message_layer.hpp"

namespace hesstri::distributed {
namespace {

constexpr TaskKind copy_task{"copy between tiles", Urgency::critical};

void copy(const Message& message, const End& from, const End& to) {
    for (Index j = 0; j < message.columns; ++j)
        std::memcpy(static_cast<std::byte*>(to.data) + j * to.stride,
                    static_cast<std::byte*>(from.data) + j * from.stride, message.length(j));
}

MPI_Datatype type_of(const Message& message, Index stride, const Communicator& processes) {
    MPI_Datatype type = MPI_DATATYPE_NULL;
    const auto columns = static_cast<int>(message.columns);
    if (message.is_ragged) {
        std::array<MPI_Aint, group_sweeps> offsets{};
        for (int j = 0; j < columns; ++j) offsets[j] = j * stride;
        processes.check(
            MPI_Type_create_hindexed(columns, message.lengths.data(), offsets.data(), MPI_BYTE, &type));
    } else {
        processes.check(
            MPI_Type_create_hvector(columns, static_cast<int>(message.bytes), stride, MPI_BYTE, &type));
    }
    if (!processes.has_failed()) processes.check(MPI_Type_commit(&type));
    return type;
}

}  // namespace

MessageLayer::MessageLayer(Arena& arena, int processes, int rank, int threads, int pool,
                           const ScheduleProbe& probe, int tags)
    : tasks_(arena, {threads, threads, pool}, probe, this),
      processes_(processes),
      rank_(rank),
      tags_(tags),
      sent_(arena.take<int>(processes)),
      received_(arena.take<int>(processes)),
      requests_(arena.take<MPI_Request>(pool)),
      tickets_(arena.take<std::int32_t>(pool)),
      ended_(arena.take<std::int32_t>(pool)) {}

void MessageLayer::connect(const Communicator& processes) {
    communicator_ = &processes;
    std::fill_n(sent_, processes_, 0);
    std::fill_n(received_, processes_, 0);
    constexpr int promised_tags = 32767;
    int* greatest = nullptr;
    int is_known = 0;
    processes.check(MPI_Comm_get_attr(MPI_COMM_WORLD, MPI_TAG_UB, &greatest, &is_known));
    if (tags_ == 0) tags_ = is_known != 0 ? *greatest : promised_tags;
}

// Messages are posted in no fixed order, so a tag can only be used again once all earlier ones are gone.
int MessageLayer::next_tag(int& counter) {
    if (counter == tags_) {
        tasks_.wait_for_all();
        counter = 0;
    }
    return counter++;
}

void MessageLayer::carry(const Message& message, const Address& from, const Address& to) {
    const bool sends = from.rank == rank_;
    const bool receives = to.rank == rank_;
    if (!sends && !receives) return;
    if (sends && receives) {
        if (from.data == to.data)
            return tasks_.link({.follows = {from.after, to.after}, .writes = {to.used}});
        return tasks_.submit(
            copy_task, {.follows = {from.after, to.after}, .reads = {from.used}, .writes = {to.used}},
            [=, source = End(from), target = End(to)](int) { copy(message, source, target); });
    }
    const Address& own = sends ? from : to;
    const int peer = sends ? to.rank : from.rank;
    const int tag = next_tag(sends ? sent_[peer] : received_[peer]);
    tasks_.submit_async(
        sends ? "send" : "receive",
        {.follows = {own.after},
         .reads = {sends ? own.used : Region{}},
         .writes = {sends ? Region{} : own.used}},
        [=, this, end = End(own)](int ticket) { post(message, end, peer, tag, sends, ticket); });
}

void MessageLayer::spread(int root, std::span<std::byte> bytes, Region handle) {
    const int place = (rank_ - root + processes_) % processes_;
    const auto at = [&](int other) { return Address{{(root + other) % processes_}}; };
    Handle arrived;
    Handle sent;
    if (place > 0) tasks_.link({.writes = {handle}});
    for_each_slice({0, std::ssize(bytes)}, spread_piece, [&](Range some) {
        const Message message{1, some.size()};
        Handle piece;
        const Address own{{rank_, bytes.data() + some.begin}, handle, piece};
        if (place > 0) carry(message, at((place - 1) / 2), own);
        tasks_.link({.follows = {piece}, .writes = {arrived}});
        for (int child = 2 * place + 1; child < std::min(2 * place + 3, processes_); ++child)
            carry(message, own, at(child));
        tasks_.link({.writes = {piece, sent}});
    });
    if (place > 0) tasks_.link({.follows = {arrived}, .writes = {handle}});
    tasks_.link({.follows = {sent}, .reads = {handle}});
}

void MessageLayer::post(const Message& message, const End& own, int peer, int tag, bool sends,
                        std::int32_t ticket) {
    const Communicator& processes = *communicator_;
    MPI_Request* request = &(requests_[open_] = MPI_REQUEST_NULL);
    tickets_[open_++] = ticket;
    if (processes.has_failed()) return;
    const bool is_plain = message.columns == 1;
    MPI_Datatype type = is_plain ? MPI_BYTE : type_of(message, own.stride, processes);
    if (processes.has_failed()) return;
    const int count = is_plain ? static_cast<int>(message.bytes) : 1;
    const auto send = message.is_synchronous ? MPI_Issend : MPI_Isend;
    processes.check(sends ? send(own.data, count, type, peer, tag, processes.handle(), request)
                          : MPI_Irecv(own.data, count, type, peer, tag, processes.handle(), request));
    if (!is_plain) processes.check(MPI_Type_free(&type));
}

std::span<const std::int32_t> MessageLayer::ended() {
    // Open MPI moves messages on only after it has looked, and found none complete.
    int count = 0;
    for (int attempt = 0; open_ > 0 && count == 0 && attempt < 2 && !communicator_->has_failed(); ++attempt)
        communicator_->check(MPI_Testsome(open_, requests_, &count, ended_, MPI_STATUSES_IGNORE));
    if (communicator_->has_failed()) {
        abandon({requests_, requests_ + open_});
        std::copy_n(tickets_, open_, ended_);
        return {ended_, ended_ + std::exchange(open_, 0)};
    }
    if (count == 0) return {};
    for (std::int32_t& entry : std::span(ended_, count)) entry = tickets_[entry];
    int kept = 0;
    for (int i = 0; i < open_; ++i) {
        if (requests_[i] == MPI_REQUEST_NULL) continue;
        requests_[kept] = requests_[i];
        tickets_[kept++] = tickets_[i];
    }
    open_ = kept;
    return {ended_, ended_ + count};
}

}  // namespace hesstri::distributed
