// What tshark prints for `-z`: the tables, and the records for rsvp-attr-check.
#include "dissector/report/record_writer.h"
#include "dissector/report/sightings.h"
#include "dissector/report/tunnel_table.h"
#include "plugin/plugin.h"

#include <algorithm>
#include <iostream>

namespace rsvp_attr {
namespace {

void print_line(std::string_view line) {
    std::cout << line << '\n';
}

/// A `-z` that cannot work must not look like a capture with nothing in it.
[[noreturn]] void refuse(const char* why) {
    g_printerr("rsvp_attr: cannot gather statistics: %s\n", why);
    std::exit(1);
}

template <typename Work>
void or_refuse(Work&& work) {
    if (!guarded(work)) {
        refuse("out of memory, or the output cannot be written");
    }
}

void require(GString* error) {
    if (error != nullptr) {
        refuse(error->str);
    }
}

/// Only at the end is it known which findings have cleared, so the tables are made then.
struct TableListener {
    std::string_view option;
    std::string filter;
    std::vector<Frame> frames{};
    std::shared_ptr<const Capture> source{}; ///< What the frames belong to.

    void add(const packet_info* pinfo) {
        // With -M or a ring buffer, tshark starts afresh and tells no listener. Each part gets its tables.
        if (source != open_capture()) {
            if (source) {
                print();
            }
            source = open_capture();
            frames.clear();
        }
        frames.push_back(Frame{pinfo->num});
    }

    /// Gives `take` each outcome with the findings that count. Returns how many frames had cleared ones.
    template <typename Take>
    std::uint32_t replay(Take&& take) const {
        Occurrences cleared;
        for (const Frame frame : frames) {
            for (Outcome& outcome : source->history().recall(frame)) {
                if (source->hindsight().fold(outcome, frame)) {
                    cleared.add(frame);
                }
                take(frame, outcome);
            }
        }
        return cleared.frames;
    }

    void print_tunnels(const Network& network) const {
        TunnelTable table;
        replay([&](Frame, const Outcome& outcome) { table.add(outcome, network); });
        print_line("RSVP-TE tunnels");
        write_tunnel_table(table, network, print_line);
    }

    void print_routers(const Network& network) const {
        RouterTable table;
        replay([&](Frame, const Outcome& outcome) { table.add(outcome, network); });
        table.catch_up(network);
        print_line("RSVP-TE routers");
        write_router_table(table, print_line);
    }

    void print_lsps_and_findings(const Network& network) const {
        LspTable table;
        const std::uint32_t cleared =
            replay([&](Frame frame, const Outcome& outcome) { table.add(frame, outcome, network); });
        if (option == lsps_option) {
            print_line("RSVP-TE LSPs");
            write_lsp_table(table, network, print_line);
            print_line("");
        }
        print_line("RSVP-TE findings");
        write_rule_table(table, print_line);
        if (cleared != 0) {
            print_line("Not counted: findings that have cleared, in " + std::to_string(cleared) +
                       (cleared == 1 ? " frame" : " frames") + ". To see them: -2 -Y rsvp_attr.cleared_in");
        }
    }

    void print() const {
        const std::string rule(72, '=');
        print_line(rule);
        if (!filter.empty()) {
            print_line("Filter: " + filter);
        }
        const Network empty({});
        const Network& network = source ? source->network() : empty;
        if (option == tunnels_option) {
            print_tunnels(network);
        } else if (option == routers_option) {
            print_routers(network);
        } else {
            print_lsps_and_findings(network);
        }
        print_line(rule);
    }
};

Moment moment_of(const packet_info* pinfo) {
    return {Frame{pinfo->num}, time_of(pinfo).count()};
}

std::uint32_t interface_of(const packet_info* pinfo) {
    return pinfo->rec->rec_header.packet_header.interface_id;
}

struct RecordListener {
    RecordWriter writer;
    std::shared_ptr<Capture> source = open_capture();
    struct Frames {
        std::uint32_t count = 0;
        bool addressed = false;
        std::optional<Sightings> sightings;

        void add(const packet_info* pinfo) {
            count = pinfo->num;
            addressed = addressed || pinfo->src.type != AT_NONE;
            if (sightings && pinfo->rec->rec_type == REC_TYPE_PACKET) {
                or_refuse([&] { sightings->add_frame(interface_of(pinfo), moment_of(pinfo)); });
            }
        }
    } frames{};

    void add(const packet_info* pinfo) {
        for (const Outcome& outcome : source->tapped()) {
            writer.add(Frame{pinfo->num}, time_of(pinfo), outcome, source->network());
            if (frames.sightings && pinfo->rec->rec_type == REC_TYPE_PACKET) {
                frames.sightings->add(outcome, interface_of(pinfo), moment_of(pinfo));
            }
        }
        if (const auto numbers =
                writer.needs_fragments() ? fragment_frames(pinfo) : std::vector<std::uint32_t>();
            !numbers.empty()) {
            std::vector<Frame> parts;
            std::ranges::transform(numbers, std::back_inserter(parts),
                                   [](std::uint32_t each) { return Frame{each}; });
            writer.add_fragments(Frame{pinfo->num}, std::move(parts));
        }
    }
    void print() {
        if (frames.sightings) {
            frames.sightings->write(source->network(),
                                    [](const Record& record) { print_line(encode(record)); });
        }
        writer.finish(frames.count, frames.addressed, source->network());
    }
};

/// Wireshark owns `listener` from here on.
template <typename Listener>
void listen(Listener* listener, const char* filter) {
    const auto packet = [](void* self, packet_info* pinfo, epan_dissect_t*, const void*, tap_flags_t) {
        or_refuse([&] { static_cast<Listener*>(self)->add(pinfo); });
        return TAP_PACKET_REDRAW;
    };
    const auto draw = [](void* self) {
        if (open_capture() && open_capture()->failed) {
            refuse("out of memory");
        }
        or_refuse([&] { static_cast<Listener*>(self)->print(); });
    };
    const auto finish = [](void* self) { delete static_cast<Listener*>(self); };
    require(register_tap_listener(protocol_name, listener, filter, TL_REQUIRES_NOTHING, nullptr, packet, draw,
                                  finish));
}

void start_table(std::string_view argument, std::string_view option) {
    const std::string_view rest = argument.substr(option.size());
    if (!rest.empty() && rest.front() != ',') {
        refuse("a comma must come before the display filter");
    }
    TableListener* listener = nullptr;
    or_refuse([&] { listener = new TableListener{option, std::string(rest.substr(rest.empty() ? 0 : 1))}; });
    listen(listener, listener->filter.empty() ? nullptr : listener->filter.c_str());
}

void start_lsps(const char* argument) {
    start_table(argument, lsps_option);
}

void start_routers(const char* argument) {
    start_table(argument, routers_option);
}

void start_tunnels(const char* argument) {
    start_table(argument, tunnels_option);
}

void start_findings(const char* argument) {
    start_table(argument, findings_option);
}

void start_records(const char* argument) {
    if (!open_capture()) {
        refuse("no capture file is open");
    }
    RecordListener* listener = nullptr;
    or_refuse(
        [&] { listener = new RecordListener{RecordWriter(std::cout, versioned_plugin_folder(), argument)}; });
    listener->source->keep_no_history();
    if (std::string_view(argument).find(wants_leanness) != std::string_view::npos) {
        dissect_only_signalling();
    }
    if (std::string_view(argument).find(wants_names) != std::string_view::npos) {
        or_refuse([] {
            if (!take_names_from_command()) {
                refuse("the routers' names cannot be read");
            }
        });
    }
    if (std::string_view(argument).find(wants_sightings) != std::string_view::npos) {
        listener->frames.sightings.emplace();
    }
    if (listener->writer.needs_events() || listener->frames.sightings) {
        listener->source->make_events();
    }
    listen(listener, nullptr);
    const auto count = [](void* frames, packet_info* pinfo, epan_dissect_t*, const void*, tap_flags_t) {
        static_cast<RecordListener::Frames*>(frames)->add(pinfo);
        return TAP_PACKET_DONT_REDRAW;
    };
    require(register_tap_listener("frame", &listener->frames, nullptr, TL_REQUIRES_NOTHING, nullptr, count,
                                  nullptr, nullptr));
}

} // namespace

void register_statistics_text() {
    // The first to register a `-z` name keeps it. In tshark, these take the names from the dialogs, which it
    // would print unaligned; the GUI must keep them.
    if (g_strcmp0(g_get_prgname(), "tshark") != 0) {
        return;
    }
    static std::array<stat_tap_ui, 5> options{{
        {REGISTER_STAT_GROUP_GENERIC, nullptr, tunnels_option, start_statistics<start_tunnels>, 0, nullptr},
        {REGISTER_STAT_GROUP_GENERIC, nullptr, routers_option, start_statistics<start_routers>, 0, nullptr},
        {REGISTER_STAT_GROUP_GENERIC, nullptr, lsps_option, start_statistics<start_lsps>, 0, nullptr},
        {REGISTER_STAT_GROUP_GENERIC, nullptr, findings_option, start_statistics<start_findings>, 0, nullptr},
        {REGISTER_STAT_GROUP_GENERIC, nullptr, records_option, start_statistics<start_records>, 0, nullptr},
    }};
    for (stat_tap_ui& option : options) {
        register_stat_tap_ui(&option, nullptr);
    }
}

} // namespace rsvp_attr
