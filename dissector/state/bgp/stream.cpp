#include "dissector/state/bgp/stream.h"

#include <algorithm>

namespace rsvp_attr {
namespace {

/// Out of step, a run of more than 16 bytes of ones would pass for the marker and half of a length.
bool begins_message(Bytes header, bool in_step) {
    const std::uint8_t type = header.u8(bgp_marker_size + 2);
    return std::ranges::all_of(header.sub(0, bgp_marker_size).span(),
                               [](std::uint8_t byte) { return byte == 0xFF; }) &&
           header.u16(bgp_marker_size) >= bgp_header_size &&
           (in_step || header.u8(bgp_marker_size) != 0xFF) && type >= bgp_open && type <= bgp_route_refresh;
}

} // namespace

void BgpStream::begin(std::uint32_t sequence) {
    if (!begun_) {
        next_ = sent_ = sequence;
        begun_ = true;
    }
}

std::int64_t BgpStream::position_of(std::uint32_t sequence) const {
    return next_ + static_cast<std::int32_t>(sequence - static_cast<std::uint32_t>(next_));
}

void BgpStream::note_sent(std::uint32_t sequence) {
    sent_ = begun_ ? std::max(sent_, position_of(sequence)) : sent_;
}

void BgpStream::add(std::uint32_t sequence, const Payload& data, Frame frame, Reader& reader) {
    if (data.length == 0) {
        return note_sent(sequence);
    }
    begin(sequence);
    const std::int64_t position = position_of(sequence);
    const Span bytes = data.captured.span();
    sent_ = std::max(sent_, position + static_cast<std::int64_t>(data.length));
    if (position <= next_) {
        take(position, bytes, data.length, frame, reader);
        return take_held(frame, reader);
    }
    const auto [place, added] = held_.try_emplace(position);
    if (Piece& piece = place->second; added || data.length > piece.length) {
        held_size_ -= added ? 0 : piece.cost();
        piece = {{bytes.begin(), bytes.end()}, data.length, frame};
        held_size_ += piece.cost();
    }
}

void BgpStream::take_held(Frame frame, Reader& reader) {
    for (; !held_.empty() && held_.begin()->first <= next_; held_.erase(held_.begin())) {
        const auto& [position, piece] = *held_.begin();
        frame = std::max(frame, piece.frame);
        take(position, piece.bytes, piece.length, frame, reader);
        held_size_ -= piece.cost();
    }
}

void BgpStream::skip_gaps(Reader& reader) {
    while (has_gap()) {
        lose_place(reader);
        next_ = held_.empty() ? sent_ : held_.begin()->first;
        take_held(no_frame, reader);
    }
}

void BgpStream::lose_place(Reader& reader) {
    partial_ = std::vector<std::uint8_t>();
    in_step_ = false;
    reader.miss();
}

void BgpStream::take(std::int64_t position, Span bytes, std::size_t length, Frame frame, Reader& reader) {
    const auto known = static_cast<std::size_t>(next_ - position);
    if (known >= length) {
        return;
    }
    next_ = position + static_cast<std::int64_t>(length);
    const Span fresh = bytes.subspan(std::min(known, bytes.size()));
    if (!partial_.empty()) {
        partial_.insert(partial_.end(), fresh.begin(), fresh.end());
    }
    const Span rest = cut_messages(partial_.empty() ? fresh : Span(partial_), frame, reader);
    if (rest.size() != partial_.size() || rest.data() != partial_.data()) {
        partial_ = std::vector(rest.begin(), rest.end());
    }
    if (bytes.size() < length) {
        lose_place(reader);
    }
}

BgpStream::Span BgpStream::cut_messages(Span bytes, Frame frame, Reader& reader) {
    for (bool lost = false; bytes.size() >= bgp_header_size;) {
        const Bytes rest(bytes);
        if (!begins_message(rest, in_step_)) {
            if (!lost) {
                reader.miss();
            }
            lost = true;
            in_step_ = false;
            bytes = bytes.subspan(1);
            continue;
        }
        lost = false;
        in_step_ = true;
        const std::size_t length = rest.u16(bgp_marker_size);
        if (length > bytes.size()) {
            break;
        }
        reader.read(rest.sub(0, length), frame);
        bytes = bytes.subspan(length);
    }
    return bytes;
}

} // namespace rsvp_attr
