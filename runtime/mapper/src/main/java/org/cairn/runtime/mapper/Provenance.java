package org.cairn.runtime.mapper;

import java.util.Map;

/**
 * A plug-in that worked on a map.
 *
 * @param firstScan the index of the scan from which it served
 * @param role the id of its role, or {@code mapper}
 * @param plugin its id
 * @param version the version of its bundle
 * @param options those that the user set
 */
public record Provenance(int firstScan, String role, String plugin, String version, Map<String, String> options) {
    /** Thousands of rows name the same few bundles. */
    public Provenance {
        plugin = plugin.intern();
        version = version.intern();
    }
}
