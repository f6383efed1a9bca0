package org.cairn.runtime.mapper.workers;

import java.util.Map;
import org.cairn.runtime.mapper.Role;
import org.cairn.runtime.mapper.catalogue.Installed;
import org.jspecify.annotations.Nullable;

/**
 * What is to fill a role.
 *
 * @param plugin null where the role is left empty on purpose
 * @param options the values that the user set for it
 */
public record Choice(@Nullable Installed plugin, Map<String, String> options) {
    static final Choice NONE = new Choice(null, Map.of());

    String id() {
        return plugin == null ? Role.NONE : plugin.id();
    }

    String version() {
        return plugin == null ? "" : plugin.info().version();
    }
}
