#include "dissector/report/record_writer.h"

#include "dissector/report/finding_text.h"
#include "dissector/report/news.h"
#include "dissector/report/tunnel_records.h"
#include "dissector/text/words.h"

#include <algorithm>

namespace rsvp_attr {
namespace {

std::string text_if_known(const Address& address) {
    return address.known() ? address.text() : "";
}

FindingRecord record_of(const Finding& finding, Frame frame, Time time, const Network& network) {
    const LspIndex lsp = finding.subject.lsp;
    return {finding.rule,
            finding.subject,
            frame,
            finding.evidence(frame),
            finding_text(finding, network, frame),
            text_if_known(finding.suspect()),
            text_if_known(finding.other_router),
            finding.about(),
            lsp != no_lsp ? tunnel_name(network, lsp, finding.name, frame) : "",
            lsp != no_lsp ? network.lsp(lsp).key->session.tunnel_id : 0U,
            time.count(),
            texts_of(suspects_of(finding, network)),
            finding.revises(),
            lsp != no_lsp ? network.lsp(lsp).key->network : provider_network};
}

LeafRecord record_of(LeafIndex index, const Network& network) {
    const Leaf& leaf = network.leaf(index);
    LeafRecord record{index, leaf.address.text(), printable(network.lsps().name(leaf.lsp, leaf.status.name)),
                      network.status(leaf, network.totals().latest)};
    record.replaced = is_replaced(network, index);
    record.oob_timed_out = leaf.oob_timed_out;
    record.closed_with_mapping = leaf.mapped_at_close.value_or(false);
    record.labelled_frames = network.labelled_frames(leaf);
    if (leaf.status.last_error_in != no_frame) {
        record.last_error = error_record(network.error(leaf.status.last_error));
    }
    return record;
}

LspRecord record_of(LspIndex index, const Lsp& lsp, const Network& network) {
    const LspKey& key = *lsp.key;
    LspRecord record{index,
                     printable(lsp.name),
                     key.sender.text(),
                     key.session.extended_id.text(),
                     key.p2mp ? std::to_string(key.session.endpoint.bytes().u32(0)) : "",
                     key.session.tunnel_id,
                     key.lsp_id,
                     {},
                     lsp.judged,
                     key.network};
    for (LeafIndex leaf = lsp.last_leaf; leaf != no_leaf; leaf = network.leaf(leaf).previous_in_lsp) {
        record.leaves.push_back(record_of(leaf, network));
    }
    std::ranges::reverse(record.leaves);
    return record;
}

} // namespace

RecordWriter::RecordWriter(std::ostream& out, std::string_view plugin_folder, std::string_view wishes)
    : out_(out), prompt_(wishes.find(wants_promptness) != std::string_view::npos),
      whole_timelines_(wishes.find(wants_timelines) != std::string_view::npos) {
    if (whole_timelines_ || wishes.find(wants_routes) != std::string_view::npos) {
        timelines_.emplace(whole_timelines_);
    }
    write(StartRecord{RSVP_ATTR_VERSION, printable(plugin_folder)});
    out_.flush();
}

void RecordWriter::add(Frame frame, Time time, const Outcome& outcome, const Network& network) {
    if (outcome.messages != 0) {
        end_.first_time = end_.messages == 0 ? time.count() : std::min(end_.first_time, time.count());
    }
    end_.messages += outcome.messages;
    for (const Event& event : outcome.events) {
        if (timelines_) {
            timelines_->add(event, frame, time);
        }
    }
    for (const Finding& finding : outcome.findings) {
        add(finding, frame, time, network);
    }
    for (const Clearing& clearing : outcome.clearings) {
        const auto found = places_.find(
            {number(clearing.rule), number(clearing.subject.lsp), number(clearing.subject.leaf)});
        if (found != places_.end()) {
            seen_[found->second].cleared_in = clearing.frame;
            if (prompt_) {
                write(clearing_news(clearing, {frame, time.count()}, network));
            }
        }
    }
    for (const TunnelChange& change : outcome.tunnel_changes) {
        if (whole_timelines_) {
            phases_.add(change, time);
        }
        if (prompt_ && change.before == TunnelState::down && change.state == TunnelState::up) {
            write(recovery_news(change, {frame, time.count()}, network));
        }
    }
    if (prompt_) {
        out_.flush();
    }
}

void RecordWriter::add(const Finding& finding, Frame frame, Time time, const Network& network) {
    const auto [entry, added] =
        places_.try_emplace({number(finding.rule), number(finding.subject.lsp), number(finding.subject.leaf)},
                            static_cast<std::uint32_t>(seen_.size()));
    Seen& seen = added ? seen_.emplace_back() : seen_[entry->second];
    const bool revises = !added && finding.revises() && seen.frames.frames == 1;
    if (added || revises) {
        FindingRecord record = record_of(finding, frame, time, network);
        record.revises = revises;
        note_routers(record);
        write(std::move(record));
    } else if (prompt_ && (is_outage(finding.rule) || finding.rule == Rule::running_on_backup ||
                           seen.cleared_in != no_frame)) {
        write(NewsRecord{record_of(finding, frame, time, network)});
    }
    if (!revises) {
        seen.frames.add(frame);
    }
    seen.cleared_in = no_frame;
    if (added && whole_timelines_ && finding.subject.leaf != no_leaf) {
        timelines_->pin(finding.subject.leaf);
    }
    if (const auto limit = finding.limit()) {
        end_.limits.push_back({topic_of(*limit), finding_text(finding, network, frame), frame});
    }
}

void RecordWriter::note_routers(const FindingRecord& finding) {
    routers_.try_emplace({finding.network, Address::from_text(finding.router)});
    for (const std::string& suspect : finding.suspects) {
        routers_.try_emplace({finding.network, Address::from_text(suspect)});
    }
}

void RecordWriter::write_routers(const Network& network) {
    for (const auto& [address, written] : routers_) {
        if (written) {
            continue;
        }
        const RouterList all = network.routers().addresses_of(address);
        for (const Address& each : all) {
            if (const auto named = routers_.find({address.network, each}); named != routers_.end()) {
                named->second = true;
            }
        }
        if (all.size() > 1) {
            RouterRecord record{address.network, texts_of(all)};
            std::ranges::sort(record.addresses); // The order of the table differs from run to run.
            write(std::move(record));
        }
    }
}

void RecordWriter::finish(std::uint32_t frames, bool has_packets, const Network& network) {
    for (std::uint32_t index = 0; index < network.lsps().lsp_count(); ++index) {
        LspRecord lsp = record_of(LspIndex{index}, network.lsp(LspIndex{index}), network);
        for (LeafRecord& leaf : lsp.leaves) {
            leaf.timeline = timelines_ ? timelines_->timeline_of(leaf.index, network) : TimelineRecord{};
        }
        write(std::move(lsp));
    }
    each_tunnel_record(network, [&](TunnelRecord&& tunnel) {
        if (whole_timelines_) {
            tunnel.phases = phases_.of(tunnel, network);
        }
        write(std::move(tunnel));
    });
    write_routers(network);
    // A labelled frame has no outcome, so nothing has yet told of one that came after its LSP's last message.
    for (const auto& [key, place] : places_) {
        if (key[0] == number(Rule::traffic_lost) && seen_[place].cleared_in == no_frame) {
            seen_[place].cleared_in =
                shown_over(Rule::traffic_lost, {network, network.leaf(LeafIndex{key[2]}), {}, false});
        }
    }
    end_.frames = frames;
    end_.last_time = network.totals().latest.count();
    end_.has_packets = has_packets;
    end_.cut = network.totals().cut;
    end_.damaged = network.totals().damaged;
    end_.unmatched_entries = network.kept().unmatched_entries();
    end_.unseen_messages = network.kept().unseen_messages();
    for (const Seen& seen : seen_) {
        end_.counts.push_back(seen.frames.frames);
        end_.cleared_in.push_back(seen.cleared_in);
    }
    write(end_);
    out_.flush();
}

} // namespace rsvp_attr
