package org.cairn.runtime.mapper;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * What serves at one time.
 *
 * @param plugins the id in each role
 * @param versions that of each role's bundle
 * @param options those that are set, by plug-in
 */
public record Lineup(Map<Role, String> plugins, Map<Role, String> versions, Map<String, Map<String, String>> options) {
    public static final Lineup NONE = new Lineup(Map.of(), Map.of(), Map.of());

    /** What served last in a map's history. {@code others} has the options of the plug-ins that did not. */
    public static Lineup of(List<Provenance> history, Map<String, Map<String, String>> others) {
        Map<String, Provenance> latest = new HashMap<>();
        history.forEach(row -> latest.put(row.role(), row));
        Lineup lineup = new Lineup(new EnumMap<>(Role.class), new EnumMap<>(Role.class), new TreeMap<>(others));
        for (Role role : Role.ALGORITHMS) {
            Provenance row = latest.get(role.id());
            // An explorer moves the robot and not the map, so no undo may start or stop it.
            if (row != null && role != Role.EXPLORER) {
                lineup.plugins.put(role, row.plugin());
                lineup.versions.put(role, row.version());
                role.idsIn(row.plugin())
                        .forEach(id -> lineup.options.put(id, optionsIn(row, role == Role.FILTERS ? id + "." : "")));
            }
        }
        Provenance mapper = latest.get(Catalogue.MAPPER);
        if (mapper != null) {
            Map<String, String> own = optionsIn(mapper, "");
            own.remove("seed");
            lineup.options.put(Catalogue.MAPPER, own);
        }
        lineup.options.values().removeIf(Map::isEmpty);
        return lineup;
    }

    /** The roles that another fills with another plug-in or version. */
    public List<Role> swappedIn(Lineup other) {
        return Role.ALGORITHMS.stream()
                .filter(role -> plugins.containsKey(role)
                        && other.plugins.containsKey(role)
                        && !title(role).equals(other.title(role)))
                .toList();
    }

    /** What differs in a later one, in a few words each. */
    public List<String> changesTo(Lineup later) {
        List<String> changes = new ArrayList<>();
        for (Role role : swappedIn(later)) {
            changes.add(role.id() + " from " + title(role) + " to " + later.title(role));
        }
        Map<String, String> before = assignments();
        Map<String, String> after = later.assignments();
        Stream.concat(before.keySet().stream(), after.keySet().stream())
                .distinct()
                .sorted()
                .filter(name -> !Objects.equals(before.get(name), after.get(name)))
                .forEach(name -> changes.add(name + " from " + before.getOrDefault(name, "its default") + " to "
                        + after.getOrDefault(name, "its default")));
        return changes;
    }

    private String title(Role role) {
        return (plugins.get(role) + " " + versions.get(role)).strip();
    }

    private Map<String, String> assignments() {
        Map<String, String> all = new TreeMap<>();
        options.forEach((id, values) -> values.forEach((name, value) -> all.put(id + "." + name, value)));
        return all;
    }

    private static Map<String, String> optionsIn(Provenance row, String prefix) {
        Map<String, String> own = new TreeMap<>();
        row.options().forEach((name, value) -> {
            if (name.startsWith(prefix)) {
                own.put(name.substring(prefix.length()), value);
            }
        });
        return own;
    }
}
