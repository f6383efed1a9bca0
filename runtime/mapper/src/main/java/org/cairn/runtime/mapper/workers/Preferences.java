package org.cairn.runtime.mapper.workers;

import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;
import org.cairn.runtime.mapper.Role;

/**
 * What the user has asked for.
 *
 * @param roles the roles that were chosen explicitly
 * @param options those that were set, by plug-in
 */
public record Preferences(Map<Role, String> roles, Map<String, Map<String, String>> options) {
    public Preferences {
        roles = Map.copyOf(roles);
        Map<String, Map<String, String>> sorted = new TreeMap<>();
        options.forEach((id, values) -> sorted.put(id, Collections.unmodifiableMap(new TreeMap<>(values))));
        sorted.values().removeIf(Map::isEmpty);
        options = Collections.unmodifiableMap(sorted);
    }

    public String chosen(Role role) {
        return roles.getOrDefault(role, role.defaultPlugin());
    }

    public Map<String, String> optionsOf(String id) {
        return options.getOrDefault(id, Map.of());
    }

    public Preferences with(Role role, String id) {
        Map<Role, String> changed = new HashMap<>(roles);
        changed.put(role, id);
        return new Preferences(changed, options);
    }

    public Preferences withOptions(String id, Map<String, String> values) {
        Map<String, Map<String, String>> changed = new HashMap<>(options);
        changed.put(id, values);
        return new Preferences(roles, changed);
    }

    /** Whether a batch run would be another than the user asked for without this role's plug-in. */
    boolean insistsOn(Role role) {
        return !role.mayBeEmpty()
                || roles.containsKey(role)
                || role.idsIn(chosen(role)).stream().anyMatch(options::containsKey);
    }
}
