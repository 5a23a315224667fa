// The words that the text and the HTML report share.
#pragma once

#include "command/judgement.h"
#include "dissector/report/tables.h"

namespace rsvp_attr {

/// "1 LSP" or "2 LSPs".
std::string counted(std::uint64_t count, const char* noun);
/// "2023-11-14T22:13:20.020000Z"; empty for zero.
std::string iso_time(std::int64_t nanoseconds);
const char* result_word(Result result);
/// What follows the result and the file in a headline; empty if the capture was not read to its end.
std::string totals_text(const Judgement& judgement);
/// Empty when no Srefresh stands for a message that was not seen.
std::string unseen_text(const Digest& digest);
/// How many findings have cleared; empty for none.
std::string cleared_text(const Summary& summary);
/// "Cleared in frame 9"; empty while it is open.
std::string ending_text(const Digest::Finding& finding);

/// Such as: LSP 0 "lsp1" (tunnel 1, LSP ID 1, from 192.0.2.1)
std::string lsp_title(const Judgement& judgement, const LspRecord& lsp);
/// The same, with the leaf and its own name; empty for no LSP.
std::string subject_title(const Judgement& judgement, Subject subject);
/// "2 errors and 1 warning on 3 LSPs"
std::string charges(const Suspect& router);
/// Its message, and then its suspects if there are several and the message does not name them all.
std::string finding_sentence(const FindingRecord& finding, const Options& options);
/// The same once the capture has ended, when an outage has its length.
std::string finding_sentence(const Judgement& judgement, const FindingRecord& finding);
/// Which link to capture next, or else the other addresses of the router; empty if there are none.
std::string about_router(const Suspect& router);
/// "Also explains: 2 non_php_unacknowledged", or nothing.
std::string explained_text(const Fault& fault);
/// A rule's prose without its Markdown.
std::string plain(const Prose& prose);

/// It has failed, or stayed unanswered, and no other LSP has taken its place.
bool is_down(const LeafRecord& leaf);
/// "failed; last error 24/5 from ..."
std::string state_text(const Judgement& judgement, Subject subject);

inline constexpr auto leaf_columns = std::to_array<Column>({
    {"Index", true},
    {"Name", false},
    {"Ingress", false},
    {"Leaf", false},
    {"Tunnel", true},
    {"LSP ID", true},
    {"State", false},
    {"Non-PHP", false},
    {"OOB", false},
    {"Egress label", false},
    {"Mapping", false},
    {"Traffic", false},
    {"Ping", false},
    {"Worst finding", false},
});
Cells leaf_cells(const Judgement& judgement, const LspRecord& lsp, const LeafRecord& leaf);
/// Of those that count, on the leaf or on its LSP as a whole; null if there is none.
const Digest::Finding* worst_finding(const Judgement& judgement, Subject subject);

} // namespace rsvp_attr
