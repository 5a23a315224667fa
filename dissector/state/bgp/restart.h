// Which routes outlive a BGP session, by what its two OPENs say of graceful restart (RFC 4724 section 4).
#pragma once

#include "dissector/state/time.h"
#include "dissector/wire/bgp/message.h"

namespace rsvp_attr {

class Restart {
public:
    /// For the routes that go from `sender` to `receiver`.
    Restart(const BgpOpen& sender, const BgpOpen& receiver) : sender_(sender), receiver_(receiver) {}

    /// The families whose routes the receiver keeps when this session ends.
    [[nodiscard]] Families kept() const;
    /// For how long it keeps all of `families` if no session follows.
    [[nodiscard]] Time keeping_time(Families families) const;
    /// Whether it keeps them after a NOTIFICATION too.
    [[nodiscard]] bool survives_notification() const;
    /// The families in which it may still use routes of an earlier session, until this one's End-of-RIB.
    [[nodiscard]] Families inherited() const;

private:
    /// An empty one unless both ends know the long-lived form.
    [[nodiscard]] RestartOffer long_lived() const;

    const BgpOpen& sender_;
    const BgpOpen& receiver_;
};

} // namespace rsvp_attr
