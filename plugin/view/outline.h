// A packet tree as a flat list. Wireshark's exceptions skip C++ destructors, so all the C++ work is done
// first, into this list, and a loop that owns nothing then hands it to Wireshark.
#pragma once

#include "dissector/rules/catalog.h"
#include "dissector/wire/address.h"
#include "plugin/view/fields.h"

#include <array>

namespace rsvp_attr {

/// Wireshark 4.6 takes 50,000 items in a row that read no further into the packet for an endless loop.
inline constexpr std::size_t max_items_per_frame = 40'000;

/// One Hello can end every tunnel of a router. A frame shows this many, and as many findings of each rule on
/// them.
inline constexpr std::size_t max_tunnels_drawn = 500;

/// How much of the tree someone will look at; each level includes those before it.
enum class Detail : std::uint8_t {
    severities, ///< Only which rules fired.
    messages,   ///< The text of each finding.
    values,     ///< Every field, for filters.
    labels,     ///< The text of every line.
};

struct Item {
    /// A place in Outline::text(); zero is the empty string.
    using Text = std::uint32_t;

    Bytes bytes;
    std::int64_t number = 0;
    Text value = 0;    ///< Of a text field.
    Text label = 0;    ///< A group's whole line, or what follows another field's value.
    Text message = 0;  ///< Of a finding.
    Address address{}; ///< Of a generated address field.
    Field field{};
    Rule rule{}; ///< Of a finding.
    std::uint8_t depth = 0;
    bool generated = false; ///< Its value is in this item, not in `bytes`.
    bool hidden = false;    ///< Only filters and columns see it.

    [[nodiscard]] bool is_finding() const {
        return field == Field::finding || field == Field::finding_repeat;
    }
};

/// Our reading of a subobject that RSVP's own tree calls unknown.
struct Reading {
    Bytes subobject;
    Item::Text text;
};

class Outline {
public:
    static constexpr std::size_t max_depth = 12;

    /// While it lives, new items go under the one that was added last.
    class Branch {
    public:
        explicit Branch(Outline& outline) : outline_(outline) { ++outline_.depth_; }
        ~Branch() { --outline_.depth_; }
        Branch(const Branch&) = delete;
        Branch& operator=(const Branch&) = delete;

    private:
        Outline& outline_;
    };

    void begin_frame();
    void begin_datagram(Detail detail);

    [[nodiscard]] bool wants(Detail detail) const { return detail_ >= detail; }
    [[nodiscard]] bool full() const { return items_in_frame_ > max_items_per_frame; }

    /// A field whose value is `bytes`. Nothing is added for no bytes.
    Outline& add(Field field, Bytes bytes);
    /// A generated field, which highlights `bytes`.
    Outline& derive(Field field, Bytes bytes, std::int64_t number);
    template <typename Strong>
    requires std::is_enum_v<Strong> Outline& derive(Field field, Bytes bytes, Strong value) {
        return derive(field, bytes, std::int64_t{number(value)});
    }
    Outline& derive(Field field, Bytes bytes, std::string_view text);
    /// `ipv4` is the first of a pair of fields; the address chooses between it and the next.
    Outline& derive(Field ipv4, Bytes bytes, const Address& address);
    /// Findings have their own limit, and are never left out.
    Outline& finding(Rule rule, Bytes bytes, std::string_view message);

    [[nodiscard]] std::size_t findings_in_frame(Rule rule) const { return rules_in_frame_[number(rule)]; }

    /// Labels the item just added. `make` runs only if the text will be seen.
    template <typename Make>
    Outline& label(Make&& make) {
        if (added_ && wants(Detail::labels)) {
            items_.back().label = keep(make());
        }
        return *this;
    }
    /// Hides the item just added.
    Outline& hide_if(bool hidden) {
        if (added_) {
            items_.back().hidden = hidden;
        }
        return *this;
    }
    [[nodiscard]] Branch open() { return Branch(*this); }

    /// In ascending order of offset.
    template <typename Make>
    void add_reading(Bytes subobject, Make&& make) {
        if (wants(Detail::labels)) {
            readings_.push_back({subobject, keep(make())});
        }
    }
    void set_summary(std::string_view text) { summary_ = keep(text); }

    [[nodiscard]] std::span<const Item> items() const { return items_; }
    [[nodiscard]] std::span<const Reading> readings() const { return readings_; }
    /// What follows the protocol's name on its line.
    [[nodiscard]] const char* summary() const { return text(summary_); }
    [[nodiscard]] const char* text(Item::Text place) const { return &text_[place]; }

private:
    Item::Text keep(std::string_view text);
    Outline& push(Item item);

    std::vector<Item> items_;
    std::vector<Reading> readings_;
    std::string text_;
    std::array<std::uint32_t, rule_count> rules_in_frame_{};
    std::size_t items_in_frame_ = 0;
    Item::Text summary_ = 0;
    Detail detail_ = Detail::severities;
    std::uint8_t depth_ = 0;
    bool added_ = false;
};

} // namespace rsvp_attr
