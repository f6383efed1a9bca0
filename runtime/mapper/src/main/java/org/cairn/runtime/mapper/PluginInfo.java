package org.cairn.runtime.mapper;

import java.util.Set;
import org.cairn.api.plugin.Need;

/**
 * An installed plug-in. It holds no reference to the plug-in's classes.
 *
 * @param id what users choose it by
 * @param role its role; {@link Role#MATCHER} for both matcher slots
 * @param description the vendor's text
 * @param needs what it cannot work without
 * @param bundle the symbolic name of its bundle
 * @param version the version of its bundle
 */
public record PluginInfo(String id, Role role, String description, Set<Need> needs, String bundle, String version) {}
