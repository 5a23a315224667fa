// Puts one direction of a TCP connection in order, and cuts it into BGP messages. Wireshark's own reassembly
// loses messages after reordering, and is off when TCP or BGP is disabled.
#pragma once

#include "dissector/state/ids.h"
#include "dissector/state/time.h"
#include "dissector/wire/bgp/message.h"
#include "dissector/wire/rsvp/datagram.h"

#include <map>

namespace rsvp_attr {

class BgpStream {
public:
    class Reader {
    public:
        /// `frame` is the one that completed it.
        virtual void read(Bytes message, Frame frame) = 0;
        /// Some bytes were missed, or were no BGP.
        virtual void miss() = 0;

    protected:
        ~Reader() = default;
    };

    /// `sequence` is that of the first byte, as a SYN gives it.
    void begin(std::uint32_t sequence);
    void add(std::uint32_t sequence, const Payload& data, Frame frame, Reader& reader);
    /// The bytes before `sequence` have been sent, whether or not they were captured.
    void note_sent(std::uint32_t sequence);
    /// Stops waiting for what is missing, and reads what came after it.
    void skip_gaps(Reader& reader);

    [[nodiscard]] bool has_gap() const { return sent_ > next_; }
    /// The memory that it holds.
    [[nodiscard]] std::size_t buffered() const { return partial_.size() + held_size_; }

private:
    struct Piece {
        std::vector<std::uint8_t> bytes;
        std::size_t length = 0; ///< On the wire.
        Frame frame = no_frame;

        [[nodiscard]] std::size_t cost() const { return bytes.size() + 100; }
    };
    using Span = std::span<const std::uint8_t>;

    [[nodiscard]] std::int64_t position_of(std::uint32_t sequence) const;
    void take(std::int64_t position, Span bytes, std::size_t length, Frame frame, Reader& reader);
    void take_held(Frame frame, Reader& reader);
    Span cut_messages(Span bytes, Frame frame, Reader& reader);
    void lose_place(Reader& reader);

    std::vector<std::uint8_t> partial_;
    std::map<std::int64_t, Piece> held_;
    std::size_t held_size_ = 0;
    std::int64_t next_ = 0; ///< Sequence numbers, with no wrap.
    std::int64_t sent_ = 0;
    bool begun_ = false;
    bool in_step_ = false; ///< `partial_` begins where a message does.
};

} // namespace rsvp_attr
