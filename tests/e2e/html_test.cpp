// The HTML report, in a real browser.
#include "command/glib_ptr.h"
#include "tests/e2e/workbench.h"
#include "tests/support/rule_cases.h"
#include "tests/support/scenarios.h"

#include <regex>

namespace rsvp_attr::test {
namespace {

struct Opened {
    Json seen;
    std::string console;
};

/// Opens `page` with a script added at its end, and returns the value of the expression `probe`.
Opened open_in_chromium(const Workbench& bench, const std::string& page, const std::string& probe) {
    const std::string script =
        "<script>addEventListener('load', () => { const all = (what) => [...document.querySelectorAll(what)];"
        "const texts = (what) => all(what).map((each) => each.textContent);"
        "document.body.dataset.probe = encodeURIComponent(JSON.stringify(" +
        probe + ")); });</script>";
    Words arguments{program("chromium"),
                    "--headless",
                    "--disable-gpu",
                    "--disable-quic",
                    "--no-first-run",
                    "--disable-background-networking",
                    "--disable-component-update",
                    "--disable-sync",
                    "--disable-dev-shm-usage",
                    "--host-resolver-rules=MAP * ~NOTFOUND",
                    "--enable-logging=stderr",
                    "--user-data-dir=" + (bench.folder() / "browser").string(),
                    "--dump-dom",
                    "file://" + bench.save("page.html", page + script)};
    if (is_privileged()) {
        arguments.emplace_back("--no-sandbox");
    }
    const Run run = bench.run(arguments, {"HOME=" + bench.folder().string()});
    const std::size_t start = run.out.find("data-probe=\"");
    INFO(run.err);
    REQUIRE(start != std::string::npos);
    Opened opened{
        Json::parse(take(g_uri_unescape_string(split(run.out.substr(start), '"').at(1).c_str(), nullptr))),
        {}};
    for (const std::string& line : split(run.err, '\n')) {
        opened.console += line.find(":CONSOLE") != std::string::npos ? line : "";
    }
    return opened;
}

std::string page_of(const Workbench& bench, const std::string& capture,
                    const std::string& name = "lab.pcap") {
    return bench.check({"--format", "html", bench.save(name, capture)}).out;
}

/// The words in the drawings, in their order.
std::string drawn_words(const std::string& page) {
    const std::regex text("<text[^>]*>([^<]*)<");
    std::string words;
    for (std::sregex_iterator each(page.begin(), page.end(), text), end; each != end; ++each) {
        words += each->str(1) + '|';
    }
    return words;
}

} // namespace

TEST_CASE("the HTML report has its drawing and loads nothing and keeps hostile names as text") {
    const Workbench bench;
    const Tunnel tunnel{.name = "</div><img src=x onerror=alert(1)>{{file}}" + hostile_name};
    const std::string page = page_of(
        bench, pcap({path(tunnel).requesting(non_php), resv(tunnel).from_egress(non_php, implicit_null)}),
        "<i id=file>.pcap");
    const Opened opened = open_in_chromium(
        bench, page,
        R"({requests: performance.getEntriesByType('resource').length, injected: all('img, #file').length,
        faulty: all('svg rect.error').map((box) => box.getBoundingClientRect().width > 50), title: texts('h1')[0], name: texts('.all td')[1], heading: texts('.lsp h3')[0]})");
    CHECK(opened.console.empty());
    CHECK(opened.seen.at("requests") == 0);
    CHECK(opened.seen.at("injected") == 0);
    CHECK(opened.seen.at("faulty") == Json::array({true}));
    CHECK(opened.seen.at("title").get<std::string>() == Holding{"/<i id=file>.pcap"});
    CHECK(opened.seen.at("name").get<std::string>().starts_with(
        "</div><img src=x onerror=alert(1)>{{file}}%n%s\"'<b>&amp;"));
    CHECK(opened.seen.at("heading").get<std::string>() == Holding{"<img src=x"});
    // The same look at the console does see an attempt to load something.
    CHECK(open_in_chromium(bench, page + "<img src=absent.png>", "0").console == Holding{"absent.png"});
}

TEST_CASE("the HTML table of many LSPs can be searched and sorted and only the worst are drawn") {
    Script script;
    for (unsigned id = 0; id < 500; ++id) {
        const Tunnel tunnel{.id = id, .name = "t" + std::to_string(id)};
        script.insert(script.end(),
                      {path(tunnel).requesting(non_php),
                       resv(tunnel).from_egress(non_php, id % 10 == 3 ? implicit_null : real_label)});
    }
    const Workbench bench;
    const std::string page = page_of(bench, pcap(script));
    CHECK(page == Holding{"Not drawn: 47 more troubled LSPs"});
    const Opened opened = open_in_chromium(bench, page, R"((() => {
        const before = texts('.extent')[0], search = all('input')[0];
        search.value = 'VIOLATED t4'; search.dispatchEvent(new Event('input'));
        all('th button')[0].click(); all('th button')[0].click();
        return [before, texts('.extent')[0], texts('.all td')[1], all('svg').length]; })())");
    CHECK(opened.seen == Json::array({"100 of 500 rows", "11 of 11 rows", "t493", 3}));
    CHECK(opened.console.empty());
}

TEST_CASE("the HTML drawing puts each router once and tells captured links from others") {
    const Workbench bench;
    const auto drawn = [&](const Script& script) { return drawn_words(page_of(bench, pcap(script))); };
    CHECK(drawn({asking(), path().on(1), resv().from_egress({}, implicit_null)}) ==
          "192.0.2.11|203.0.113.1|ingress|asks non-PHP|! no echo|label 24001|no labelled frame|✖ "
          "flag_modified|203.0.113.2|203.0.113.11|"
          "! no request|no Resv seen|203.0.113.12|not captured|Implicit NULL (3)|as "
          "recorded|192.0.2.14|203.0.113.22|egress|! non-PHP unacknowledged|");
    CHECK(drawn({path().on(1)}) == "192.0.2.11|ingress|not captured|203.0.113.11|no request|no Resv "
                                   "seen|203.0.113.12|not captured|192.0.2.14|egress|");
    const std::string story = drawn_words(page_of(bench, shipped("whole-story")));
    CHECK(story == Holding{"! mapping|missing|▲ mapping_missing|192.0.2.99|BGP|"});
    CHECK(story.find("203.0.113.12|") == story.rfind("203.0.113.12|"));
}

TEST_CASE("a tunnel's strip shows its states to scale with the cause on each outage") {
    const Workbench bench;
    const Tunnel tunnel{.name = "<img src=x>"};
    const std::string page =
        page_of(bench, pcap({path(tunnel), resv(tunnel).after(0), path_err(2, 5, tunnel).after(25),
                             path(tunnel).after(24), resv(tunnel).after(1), path_err(25, 3, tunnel).after(40),
                             path(tunnel).after(10)}));
    const Opened opened =
        open_in_chromium(bench, page, R"({marks: texts('.marks b'), images: all('img').length,
        spans: all('.strip span').map((each) => each.classList[1] + Math.round(100 * each.offsetWidth / each.parentNode.clientWidth))})");
    CHECK(opened.seen.at("spans") == Json::array({"pending0", "up25", "down25", "up40", "backup10"}));
    CHECK(opened.seen.at("marks") == Json::array({"preempted, 25 s"}));
    CHECK(opened.seen.at("images") == 0);
    CHECK(page_of(bench, shipped("honoured")) != Holding{"class=\"strip\""});
}

TEST_CASE("the strips stay few and short however many tunnels flap and however often") {
    Script script;
    for (unsigned id = 0; id < 100; ++id) {
        const Tunnel tunnel{.id = id};
        script = std::move(script) +
                 repeated(id == 50 ? 300 : 1, 1, {path(tunnel), resv(tunnel), path_err(2, 5, tunnel)});
    }
    const std::string page = page_of(Workbench(), pcap(script));
    const auto count = [&](const char* pattern) {
        const std::regex expression(pattern);
        return std::distance(std::sregex_iterator(page.begin(), page.end(), expression),
                             std::sregex_iterator());
    };
    CHECK(count("<div class=\"strip\"") == 3);
    CHECK(count("<span class=\"phase ") == 128 + 3 + 3);
    CHECK(count("<span class=\"phase omitted") == 1);
    CHECK(page == Holding{"No strip for 97 more troubled tunnels"});
}

} // namespace rsvp_attr::test
