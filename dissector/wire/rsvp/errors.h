// The names of RSVP's error codes, and of the values that are common on TE tunnels, from IANA's registry.
#pragma once

#include "dissector/wire/rsvp/registry.h"

#include <string>

namespace rsvp_attr {

inline constexpr auto error_names = std::to_array<Named>({
    {0, "Confirmation"},
    {1, "Admission Control Failure"},
    {2, "Policy Control Failure"},
    {3, "No path information for this Resv message"},
    {4, "No sender information for this Resv message"},
    {5, "Conflicting reservation style"},
    {6, "Unknown reservation style"},
    {7, "Conflicting dest ports"},
    {8, "Conflicting sender ports"},
    {12, "Service preempted"},
    {error_unknown_class, "Unknown object class"},
    {error_unknown_ctype, "Unknown object C-Type"},
    {20, "Reserved for API"},
    {21, "Traffic Control Error"},
    {22, "Traffic Control System error"},
    {23, "RSVP System error"},
    {24, "Routing Problem"},
    {error_notify, "Notify Error"},
    {26, "NEW-AGGREGATE-NEEDED"},
    {27, "Diffserv Error"},
    {28, "Diff-Serv-aware TE Error"},
    {error_unknown_tlv, "Unknown Attributes TLV"},
    {error_unknown_bit, "Unknown Attributes Bit"},
    {31, "Alarms"},
    {32, "Call Management"},
    {33, "User Error Spec"},
    {34, "Reroute"},
    {35, "Handover Procedure Failure"},
    {36, "Unrecoverable Receiver Proxy Error"},
    {37, "RSVP over MPLS Problem"},
    {38, "LSP Hierarchy Issue"},
    {39, "VCAT Call Management"},
    {40, "OAM Problem"},
    {41, "Duplicate TLV"},
    {42, "Duplicate sub-TLV"},
    {43, "RTM_SET TLV Absent"},
    {44, "FRR Bypass Assignment Error"},
});

constexpr std::uint32_t code_and_value(std::uint32_t code, std::uint32_t value) {
    return code << 16 | value;
}

inline constexpr auto error_value_names = std::to_array<Named>({
    {code_and_value(1, 1), "Delay bound cannot be met"},
    {code_and_value(1, 2), "Requested bandwidth unavailable"},
    {code_and_value(1, 3), "MTU in flowspec larger than interface MTU"},
    {code_and_value(1, 4), "LSP Admission Failure"},
    {code_and_value(2, 3), "Generic Policy Rejection"},
    {code_and_value(2, 5), "Flow was preempted"},
    {code_and_value(2, 103), "Inter-domain policy failure"},
    {code_and_value(2, 104), "Inter-domain explicit route rejected"},
    {code_and_value(21, 1), "Service conflict"},
    {code_and_value(21, 2), "Service unsupported"},
    {code_and_value(21, 3), "Bad Flowspec value"},
    {code_and_value(21, 4), "Bad Tspec value"},
    {code_and_value(21, 5), "Bad Adspec value"},
    {code_and_value(24, 1), "Bad EXPLICIT_ROUTE object"},
    {code_and_value(24, 2), "Bad strict node"},
    {code_and_value(24, 3), "Bad loose node"},
    {code_and_value(24, 4), "Bad initial subobject"},
    {code_and_value(24, 5), "No route available toward destination"},
    {code_and_value(24, 6), "Unacceptable label value"},
    {code_and_value(24, 7), "RRO indicated routing loops"},
    {code_and_value(24, 8), "MPLS being negotiated, but a non-RSVP-capable router stands in the path"},
    {code_and_value(24, 9), "MPLS label allocation failure"},
    {code_and_value(24, 10), "Unsupported L3PID"},
    {code_and_value(24, 16), "Unknown Interface Index"},
    {code_and_value(24, 23), "Unable to Branch"},
    {code_and_value(24, 24), "Unsupported LSP Integrity"},
    {code_and_value(24, 25), "P2MP Re-Merge Detected"},
    {code_and_value(error_notify, 1), "RRO too large for MTU"},
    {code_and_value(error_notify, 2), "RRO notification"},
    {code_and_value(error_notify, 3), "Tunnel locally repaired"},
    {code_and_value(error_notify, 6), "Preferable path exists"},
    {code_and_value(error_notify, 7), "Local link maintenance required"},
    {code_and_value(error_notify, 8), "Local node maintenance required"},
    {code_and_value(error_notify, notify_no_oob_mapping), "No OOB mapping received"},
    {code_and_value(34, 0), "Generic LSP reroute request"},
    {code_and_value(34, 1), "Reroute Request Soft Preemption"},
});

} // namespace rsvp_attr
