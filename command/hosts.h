// The files of --hosts.
#pragma once

#include "dissector/report/router_names.h"
#include "dissector/text/hosts_file.h"

#include <filesystem>

namespace rsvp_attr {

/// Adds a file's names, and tells standard error of the lines that it passes over. Throws Problem.
void read_hosts(const std::string& path, HostsFile& hosts);

/// Leaves the names where the plugin will look, in the folder in which tshark runs. Throws.
void hand_over_hosts(const HostsFile& hosts, const std::filesystem::path& folder);

/// `hosts` must outlive it. Its names are not those of a customer's routers.
inline RouterNames names_in(const HostsFile& hosts, NetworkIndex network = provider_network) {
    if (network != provider_network || hosts.empty()) {
        return {};
    }
    return RouterNames([&hosts](const Address& address) { return hosts.name(address); });
}

} // namespace rsvp_attr
