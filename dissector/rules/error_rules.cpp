// The rules about the ERROR_SPEC of a PathErr or Notify.
#include "dissector/rules/visit.h"

namespace rsvp_attr {
namespace {

void report_timeout(Visit& visit, Subject about) {
    const ErrorSpec& error = visit.message.error;
    Finding timeout{.rule = Rule::oob_timeout, .router = Address(error.node)};
    const Lsp* lsp = about.lsp != none && visit.tracking() ? &visit.network.lsp(about.lsp) : nullptr;
    if (lsp != nullptr && lsp->oob_frame != 0 && visit.datagram.time >= lsp->oob_asked) {
        timeout.cited = lsp->oob_frame;
        timeout.detail = (visit.datagram.time - lsp->oob_asked).count();
    }
    visit.report(about, error.object, timeout);
    if (lsp != nullptr && lsp->path_seen && !lsp->may_have_asked_oob) {
        visit.report(about, error.object, {.rule = Rule::oob_timeout_unrequested, .router = timeout.router});
    }
}

/// One ERROR_SPEC covers every LSP and leaf that the message names, and is reported even if it names none.
template <typename Report>
void for_each_subject(Visit& visit, Report&& report) {
    for (const Mention& mention : visit.mentions()) {
        report(mention.subject);
    }
    if (visit.mentions().empty()) {
        report(Subject{});
    }
}

} // namespace

void check_error(Visit& visit) {
    const ErrorSpec& error = visit.message.error;
    if (error.oob_timeout()) {
        for_each_subject(visit, [&](Subject about) { report_timeout(visit, about); });
        if (visit.tracking()) {
            visit.network.learn({}, Address(error.node), flag_oob, visit.datagram.frame);
            visit.findings.report_limits();
        }
    } else if (error.rejects_attributes() && visit.message.type == msg_path_err) {
        for_each_subject(visit, [&](Subject about) {
            visit.report(about, error.object,
                         {.rule = Rule::attributes_rejected,
                          .router = Address(error.node),
                          .value = error.value(),
                          .detail = error.code()});
        });
    }
}

} // namespace rsvp_attr
