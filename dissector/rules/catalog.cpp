#include "dissector/rules/catalog.h"

#include <array>

namespace rsvp_attr {
namespace {

using enum Severity;

constexpr const char* the_sender = "The router that sent the message.";
constexpr const char* sender_or_origin = "The router that sent the message, or the one that first wrote the "
                                         "object: transit routers forward it unread.";
constexpr const char* the_ingress = "The ingress.";
constexpr const char* the_egress = "The egress.";
constexpr const char* error_node = "The error node, which the finding names.";
constexpr const char* damage_on_the_way = "None in the protocol. Bytes damaged on the way to the capture "
                                          "look the same: see whether Wireshark accepts "
                                          "the RSVP checksum.";
constexpr const char* newer_rfc = "An RFC newer than this plugin's copy of the IANA registries.";

constexpr std::array<RuleInfo, rule_count> table{{
    {Rule::flag_in_resv, "flag_in_resv", error, Scope::message, "RFC 6511 section 4.1",
     "Non-PHP or OOB flag in a Resv's attribute object",
     "A Resv sets bit 7 or 8 in class 197 or 67. The answer belongs in subobject 5 of the recorded route, "
     "and an "
     "ingress will not look for it anywhere else.",
     "The egress first: the router that sent this Resv may only be forwarding the object.",
     "Whether it copies the Path's LSP_ATTRIBUTES into its Resv. Capture hop by hop to find the first Resv "
     "with "
     "the bit.",
     "The same bits in subobject 5 are the proper echo. A second, ignored object gives only "
     "`duplicate_ignored`."},
    {Rule::malformed_message, "malformed_message", error, Scope::encoding, "RFC 2205 section 3.1",
     "Impossible message or object length",
     "The message or one of its objects has a length that is too small, is no multiple of 4, or runs past "
     "its "
     "container; or an object is too short for its C-Type. What stands before the fault is decoded, and the "
     "message changes no state.",
     the_sender,
     "Its encoder for the highlighted object. The next router probably discards the whole message.",
     "A packet cut by the snap length or by a mirror port, and a first IP fragment that was not reassembled, "
     "give "
     "`truncated` instead."},
    {Rule::malformed_tlv, "malformed_tlv", error, Scope::encoding, "RFC 5420 section 3",
     "Malformed attribute TLV",
     "An attribute object has no TLV, its TLVs fit neither length convention, or its flags are not whole "
     "32-bit "
     "words. In a Path this makes the request unknown on that link.",
     sender_or_origin, "That Length is 4 plus the size of the value, and that padding follows it uncounted.",
     "RFC 4420 lengths give `legacy_tlv_length`. RTM_SET with a one-byte Type and Length, as RFC 8169 draws "
     "it, is "
     "accepted."},
    {Rule::malformed_subobject, "malformed_subobject", error, Scope::encoding, "RFC 5420 section 7.2",
     "Impossible length in a recorded route",
     "An RRO or SRRO subobject has a length that is no multiple of 4, runs past the object, or does not suit "
     "its "
     "type (under 8 for type 5). The route gets no verdict.",
     "The router whose address stands last before the fault, or the sender.",
     "How it encodes the subobject: Length counts the whole subobject.", damage_on_the_way},
    {Rule::orphan_subobject, "orphan_subobject", error, Scope::encoding, "RFC 5420 section 7.3.1",
     "Attributes subobject with no address before it",
     "Subobject 5 stands ahead of every address in a recorded route, so it belongs to no router.",
     "The router that sent the message, since it writes the front of the route.",
     "The order in which it pushes subobjects: label, attributes, then address.",
     "Address, label, attributes is an unusual order, but its meaning is clear and it is accepted."},
    {Rule::malformed_ero, "malformed_ero", warning, Scope::encoding, "RFC 3209 section 4.3.3",
     "Impossible length in an explicit route",
     "An ERO or SERO subobject has an impossible length. Hop Attributes behind it are not decoded, and the "
     "route "
     "is not used to put links in order.",
     "The ingress, or the router that expanded a loose hop.", "How it encodes the highlighted subobject.",
     damage_on_the_way},
    {Rule::unreadable_tlv_value, "unreadable_tlv_value", warning, Scope::encoding, "RFC 5420 section 3",
     "TLV value does not fit its registered layout",
     "The lengths inside a Service ID, OAM Configuration, WSON, RTM_SET or ETLD TLV do not add up. The rest "
     "of "
     "the value is shown as bytes; the request is not affected.",
     sender_or_origin, "Whether the inner lengths count their own headers.",
     "RFCs 6060, 7487 and 8169 are unclear about some inner lengths, so the sender may have read them "
     "otherwise."},
    {Rule::legacy_tlv_length, "legacy_tlv_length", warning, Scope::encoding, "RFC 5420 section 14",
     "TLV length in the obsolete RFC 4420 form",
     "The TLVs fit only if Length leaves out the header, as RFC 4420 had it. They are decoded that way, but "
     "a "
     "router that follows RFC 5420 will misread them.",
     sender_or_origin,
     "Whether a newer release or a setting gives RFC 5420 lengths, and what the egress expects.",
     "A network in which every router follows RFC 4420 works."},
    {Rule::nonzero_padding, "nonzero_padding", warning, Scope::encoding, "RFC 5420 section 3",
     "TLV padding is not zero", "The bytes that pad a TLV to a whole word are not all zero.",
     sender_or_origin, "Whether it leaks memory into the padding, or sends a Length that is too small.",
     "None, but receivers ignore padding, so it is usually harmless."},
    {Rule::unknown_ctype, "unknown_ctype", warning, Scope::encoding, "RFC 5420 section 4.1",
     "Attribute object with an unknown C-Type",
     "Class 197 or 67 has a C-Type other than 1. Its body is not read; in a Path the request is unknown.",
     sender_or_origin, "Why it does not send C-Type 1, and whether a PathErr with code 14 comes back.",
     newer_rfc},
    {Rule::flag_in_required, "flag_in_required", warning, Scope::message, "RFC 6511 section 2.1",
     "Non-PHP or OOB requested in LSP_REQUIRED_ATTRIBUTES",
     "A Path sets bit 7 or 8 in class 67. It counts as a request, but every transit router that does not "
     "know "
     "the bit must reject the Path (RFC 5420 section 5.2).",
     the_ingress, "Whether it can send the flag in LSP_ATTRIBUTES, for which RFC 6511 defines it.",
     "It is not forbidden, and works if every router on the route knows the bit."},
    {Rule::required_in_resv, "required_in_resv", warning, Scope::message, "RFC 5420 section 5.2",
     "LSP_REQUIRED_ATTRIBUTES in a Resv", "A Resv carries class 67, which is meant for Paths.",
     "The sender of the Resv, then the egress.", "Whether it copies the object from the Path.",
     "RFC 7260 can be read as allowing OAM Configuration there."},
    {Rule::bit_out_of_place, "bit_out_of_place", warning, Scope::message, "IANA Attribute Flags registry",
     "Attribute flag where IANA does not list it",
     "An assigned bit stands in a Resv's attribute object or in subobject 5, and IANA does not list it for "
     "that "
     "place.",
     "For subobject 5, the router whose address stands before it; otherwise the sender or the egress.",
     "Whether it echoes the Path's whole flag word instead of the bits that it acted on.", newer_rfc},
    {Rule::tlv_out_of_place, "tlv_out_of_place", warning, Scope::message,
     "IANA Attributes TLV Space registry", "Attribute TLV where IANA does not list it",
     "A registered TLV stands in class 197, class 67 or Hop Attributes, and IANA does not list it for that "
     "place.",
     sender_or_origin, "Which object the feature's RFC prescribes.", newer_rfc},
    {Rule::oob_timeout, "oob_timeout", warning, Scope::message, "RFC 6511 section 2.4",
     "No OOB mapping received",
     "A PathErr or Notify carries error 25/12: the egress gave up waiting for the mapping, and forwards none "
     "of "
     "the LSP's traffic. `rsvp_attr.oob.wait` gives the time since the first Path that asked.",
     "The error node, and whatever should have sent it the mapping.",
     "The session that carries the mapping (often BGP), and the egress's timer, for which 60 s is "
     "recommended.",
     "The message itself is lawful. If the capture starts late, the measured wait is too short."},
    {Rule::attributes_rejected, "attributes_rejected", warning, Scope::message, "RFC 5420 section 5.2",
     "A router rejected the LSP's attributes",
     "A PathErr carries error 29 or 30, or error 13 or 14 for class 67 or 197. The finding names the TLV, "
     "bit or "
     "object.",
     error_node,
     "Whether it supports the attribute. If need be, route around it or move the attribute to class 197.",
     "Rejecting what is unknown in class 67, or in required Hop Attributes, is correct."},
    {Rule::truncated, "truncated", warning, Scope::message, "", "Message cut short by the capture",
     "The capture lacks the end of the message. What is there is decoded, but the message gives no error and "
     "changes no state.",
     "None: look at the capture.",
     "The snap length (use 0), a mirror port's truncation size, and that IP reassembly is on.",
     "A capture file that was copied while it was still being written."},
    {Rule::unassigned_bit, "unassigned_bit", note, Scope::message, "RFC 5420 section 3.1",
     "Unassigned attribute flag", "A bit above 18 is set.", sender_or_origin,
     "Whether it uses a private extension. In class 67, other routers will reject the Path.", newer_rfc},
    {Rule::unknown_tlv, "unknown_tlv", note, Scope::message, "RFC 5420 section 4.2",
     "Unregistered attribute TLV", "A TLV's type is not in the IANA registry. Its value is shown as bytes.",
     sender_or_origin,
     "Whether it uses a private extension. In class 67, other routers will reject the Path.", newer_rfc},
    {Rule::duplicate_ignored, "duplicate_ignored", note, Scope::message, "RFC 5420 section 9",
     "Later attribute object or subobject is ignored",
     "An attribute object or subobject 5 follows another in the same context. It is shown, and counts for no "
     "other rule. In a P2MP Resv, an object ahead of the leaves overrides theirs (RFC 6510 section 3).",
     sender_or_origin, "That the flags you rely on are in the first instance.",
     "It is lawful: routers must forward later instances unchanged."},
    {Rule::oob_without_non_php, "oob_without_non_php", note, Scope::message, "RFC 6511 section 2.3",
     "OOB mapping requested without non-PHP",
     "A Path asks for OOB alone, so the egress may give a NULL label and then cannot tell which LSP a packet "
     "came "
     "on.",
     the_ingress, "Whether non-PHP should be configured too.",
     "It is lawful: the two flags are independent."},
    {Rule::request_without_rro, "request_without_rro", note, Scope::message, "RFC 6511 section 2.1",
     "Request in a Path that has no RRO",
     "A Path has a request but no RRO, so the Resv may have no route to carry the echo.", the_ingress,
     "That route and label recording are on.",
     "Some routers answer with an RRO all the same. A transit router may drop an RRO that has grown too "
     "large."},
    {Rule::multi_leaf_request, "multi_leaf_request", note, Scope::message, "RFC 6511 section 2.1",
     "Request in a Path with several leaves",
     "A P2MP Path with a request names several leaves. Answers per leaf then need RFC 6510.",
     "The ingress and the branch routers.", "That they support RFC 6510; if not, send one Path per leaf.",
     "It is lawful where RFC 6510 is supported, which no message shows."},
    {Rule::null_label, "null_label", error, Scope::answer, "RFC 6511 section 2.1",
     "Egress acknowledged non-PHP but gave a NULL label",
     "Non-PHP was requested and echoed, yet the egress's label is 0, 2 or 3. The ingress believes that the "
     "request was met, while traffic reaches the egress with no label that identifies the LSP.",
     the_egress, "Its implicit-null or explicit-null setting, which the request must override.",
     "An egress that does not echo may give NULL. Upstream labels, egress control, and labels that are not "
     "MPLS "
     "packet labels are left out; the doubtful cases give `null_label_suspected`."},
    {Rule::null_label_suspected, "null_label_suspected", warning, Scope::answer, "RFC 6511 section 2.1",
     "Non-PHP echoed with a NULL label, but not proved wrong",
     "As `null_label`, with a doubt that the finding names: no Path was seen, the request changed lately, "
     "stitching was agreed too, or the echo may be the previous router's.",
     the_egress, "As for `null_label`. A longer capture on the last link usually removes the doubt.",
     "An echo that nobody asked for; a Resv that answers an older Path; a stitched segment that ends the LSP "
     "(RFC 5150 section 5.1.1.1); a P2MP bud node next to the leaf."},
    {Rule::echo_omitted, "echo_omitted", error, Scope::answer, "RFC 6511 sections 2.1 and 2.2",
     "Egress knows the flag but did not echo it",
     "The egress's own Resv lacks the echo, although the Path on that link asked in class 197 and had an "
     "RRO, "
     "and the capture shows that this egress knows the flag.",
     the_egress, "What differs between this LSP and the one in the frame that the finding cites.",
     "An egress that does not know the flag, and a route pruned further upstream, give only the "
     "`_unacknowledged` "
     "warnings."},
    {Rule::non_php_unacknowledged, "non_php_unacknowledged", warning, Scope::answer, "RFC 6511 section 2.1",
     "Non-PHP requested but not acknowledged",
     "Non-PHP was requested, and the egress's entries have no echo; or there is no route and the LABEL is "
     "NULL.",
     "The egress; then the transit routers.",
     "That the egress supports RFC 6511, and that the request still stands in the Path on the last link.",
     "An egress that does not know the flag ignores it lawfully, and a border router may prune the route."},
    {Rule::oob_unacknowledged, "oob_unacknowledged", warning, Scope::answer, "RFC 6511 section 2.2",
     "OOB mapping requested but not acknowledged",
     "OOB mapping was requested, and the egress's entries have no echo. It may forward traffic before the "
     "mapping "
     "arrives.",
     "The egress; then the transit routers.",
     "That the egress supports the OOB flag, which is separate from non-PHP, and that the request reaches "
     "it.",
     "An egress that does not know the flag ignores it lawfully, and a border router may prune the route."},
    {Rule::echo_from_transit, "echo_from_transit", warning, Scope::answer, "RFC 6511 sections 2.1 and 2.2",
     "A transit router echoes non-PHP or OOB",
     "On a P2P LSP, a hop before the egress's sets bit 7 or 8. An ingress could mistake it for the answer.",
     "The router that the finding names.", "Whether it copies the Path's flags into its subobject 5.",
     "An egress that records several addresses without marking one as its node-id."},
    {Rule::echo_unrequested, "echo_unrequested", note, Scope::answer, "RFC 6511 section 2.1",
     "Echo of a flag that was not requested", "The egress echoes a flag that the answered Path does not set.",
     "The egress, and the transit routers after this link.",
     "Whether the Path on the last link has the flag: a transit router may have added it.",
     "It is not forbidden. The ingress may also just have withdrawn the request."},
    {Rule::egress_unknown, "egress_unknown", note, Scope::answer, "RFC 3209 section 4.4.3",
     "The answer to a request cannot be read",
     "A Path Key hides the egress (RFC 5553 section 3), or the Path had an RRO and the Resv has no route for "
     "the "
     "leaf.",
     "The border router, or the router that dropped the RRO.",
     "Nothing need be wrong. Capture nearer the egress.",
     "Hiding a domain is lawful, and so is dropping an RRO that has grown too large."},
    {Rule::flag_modified, "flag_modified", error, Scope::network, "RFC 6511 sections 2.1 and 2.2",
     "A transit router changed the request",
     "Bit 7 or 8 differs from the nearest link upstream, whose Path is fresh, and neither link's request has "
     "changed lately. Dropping the whole object counts as clearing the bits.",
     "The second router that the finding names, and any between the two.",
     "That it forwards class 197 unchanged, even if it does not understand it.",
     "A change by the ingress that is still spreading, and a fast-reroute detour, give `flag_mismatch`. "
     "Make-before-break and facility backup signal another LSP."},
    {Rule::flag_mismatch, "flag_mismatch", warning, Scope::network, "RFC 6511 sections 2.1 and 2.2",
     "The request differs between two links",
     "As `flag_modified`, with a doubt that the finding names: the upstream Path is stale, a request changed "
     "lately, this Path is a detour, or the order of the links or of the Paths is not known.",
     "The two routers that the finding names, and any between them.",
     "Capture both links together for three minutes with route recording on: a real fault becomes "
     "`flag_modified`.",
     "A change by the ingress, captures that do not overlap in time, skewed clocks, a fast-reroute detour."},
    {Rule::oob_timeout_unrequested, "oob_timeout_unrequested", note, Scope::network, "RFC 6511 section 2.4",
     "OOB time-out for an LSP that did not ask for OOB",
     "Error 25/12 names an LSP whose Paths were seen and never set bit 8.", error_node,
     "Whether the Path that reaches it has the flag, and whether it waits for a mapping on every LSP.",
     "The request was withdrawn before the capture began."},
    {Rule::tear_after_unmet_request, "tear_after_unmet_request", note, Scope::network,
     "RFC 6511 sections 2.1 and 2.2", "Teardown after an unmet request",
     "A PathTear ends a leaf whose latest verdict is `unacknowledged` or `violated`. That may be why.",
     "The egress, which left the request unmet.", "The earlier finding on this LSP, and the ingress's log.",
     "The ingress is free to do this. A PathTear gives no reason, so it may have another."},
    {Rule::state_limit, "state_limit", warning, Scope::network, "", "A limit of the analysis was reached",
     "The capture passed the limit that the finding names; it is reported once for each limit. The rules for "
     "one "
     "message go on, but not everything was judged.",
     "None: look at the capture.", "Raise the limit if it is a preference, or split the capture by tunnel.",
     "Scale tests, and damaged packets whose random bytes look like new LSPs."},
    {Rule::unread_in_bundle, "unread_in_bundle", warning, Scope::encoding, "RFC 2961 section 3.2",
     "Part of a Bundle cannot be read",
     "A Bundle holds bytes that are neither an RSVP version 1 message nor an INTEGRITY object. They are not "
     "judged. If their length is clear, the messages behind them are.",
     the_sender, "What it puts in its Bundles, and whether its neighbour accepts them.",
     "An extension that is newer than this plugin."},
}};

constexpr bool table_follows_enum() {
    for (std::size_t index = 0; index < table.size(); ++index) {
        if (static_cast<std::size_t>(table[index].rule) != index) {
            return false;
        }
    }
    return true;
}
static_assert(table_follows_enum());

} // namespace

std::span<const RuleInfo, rule_count> all_rules() {
    return table;
}

const RuleInfo& info(Rule rule) {
    return table[static_cast<std::size_t>(rule)];
}

std::optional<Rule> rule_named(std::string_view id) {
    for (const RuleInfo& each : table) {
        if (id == each.id) {
            return each.rule;
        }
    }
    return std::nullopt;
}

const char* name_of(Severity severity) {
    constexpr std::array names{"note", "warning", "error"};
    return names[static_cast<std::size_t>(severity)];
}

} // namespace rsvp_attr
