// What the options make of one capture's digest.
#pragma once

#include "command/expectations.h"
#include "command/options.h"
#include "command/problem.h"
#include "command/summary.h"
#include "command/tshark/merge.h"
#include "dissector/report/digest.h"

namespace rsvp_attr {

/// The values are the exit statuses; the highest wins.
enum class Result { pass = 0, fail = 1, not_judged = 2 };

/// What tshark made of a capture. There can be both findings and a problem.
struct Readout {
    Digest digest;
    std::optional<Problem> problem;
    bool ends_in_mid_packet = false;
    FrameSources sources{}; ///< With --merge, of the frames that the findings cite.
};

class Judgement {
public:
    Judgement(std::string file, Readout readout, const Options& options);
    Judgement(Judgement&&) = default; // The summary points into the digest, so there is no copy.

    /// Something after the judging has gone wrong.
    void add_problem(const Problem& found) {
        readout_.problem = problem() ? problem() : found;
        result_ = Result::not_judged;
    }

    [[nodiscard]] const std::string& file() const { return file_; }
    /// Without the ignored findings, and with the rest in order of LSP, leaf and first frame.
    [[nodiscard]] const Digest& digest() const { return readout_.digest; }
    [[nodiscard]] const std::optional<Problem>& problem() const { return readout_.problem; }
    [[nodiscard]] const Summary& summary() const { return summary_; }
    [[nodiscard]] const Options& options() const { return *options_; }
    [[nodiscard]] std::size_t ignored() const { return ignored_; }
    [[nodiscard]] Result result() const { return result_; }
    /// It could not be judged, and has nothing to tell but why.
    [[nodiscard]] bool is_blank() const;

    /// The findings on one leaf, on an LSP as a whole, or on no LSP.
    [[nodiscard]] std::span<const Digest::Finding> findings_on(Subject subject) const;
    [[nodiscard]] bool fails(const Digest::Finding& finding) const;
    [[nodiscard]] std::span<const Unmet> unmet() const { return unmet_; }
    [[nodiscard]] std::span<const Unmet> unmet_on(Subject subject) const;
    /// Null unless captures were merged.
    [[nodiscard]] const FrameSource* source_of(Frame frame) const;
    /// From --hosts; empty if it has none.
    [[nodiscard]] std::string router_name(NetworkIndex network, const std::string& address) const;
    /// "p2 (192.0.2.3)", or the bare address.
    [[nodiscard]] std::string router_text(NetworkIndex network, const std::string& address) const;
    /// "frame 7", or "frame 7 (frame 2 of p1.pcap)".
    [[nodiscard]] std::string frame_text(Frame frame) const;
    /// The display filter that shows a finding and its evidence; empty when no frame holds it.
    [[nodiscard]] std::string filter(const Digest::Finding& finding) const;

private:
    [[nodiscard]] Result decide() const;

    std::string file_;
    Readout readout_;
    const Options* options_;
    std::vector<Unmet> unmet_;
    Summary summary_;
    std::size_t ignored_ = 0;
    Result result_;
};

/// A hint to use --merge if two of the captures share an LSP; otherwise empty.
std::string merge_hint(std::span<const Judgement> judgements);

Result overall(std::span<const Judgement> judgements);

} // namespace rsvp_attr
