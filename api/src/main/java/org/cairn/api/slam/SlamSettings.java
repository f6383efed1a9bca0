package org.cairn.api.slam;

import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;

/** How a mapper starts. Immutable; each method returns a changed copy. Names are those of {@code cairn plugins}. */
public final class SlamSettings {
    public static final SlamSettings DEFAULTS = new SlamSettings(Map.of(), Map.of(), 1, false);

    private final Map<String, String> roles;
    private final Map<String, String> options;
    private final long seed;
    private final boolean realTime;

    private SlamSettings(Map<String, String> roles, Map<String, String> options, long seed, boolean realTime) {
        this.roles = roles;
        this.options = options;
        this.seed = seed;
        this.realTime = realTime;
    }

    /** Chooses a role's plug-in, as in {@code use("backend", "sgd")}. */
    public SlamSettings use(String role, String plugin) {
        return new SlamSettings(with(roles, role, plugin), options, seed, realTime);
    }

    /** Sets an option, as in {@code set("mapper.maxRangeMetres", 12)}. */
    public SlamSettings set(String option, Object value) {
        return new SlamSettings(roles, with(options, option, value.toString()), seed, realTime);
    }

    public SlamSettings withSeed(long value) {
        return new SlamSettings(roles, options, value, realTime);
    }

    /**
     * For a robot that is driving. Tracking then never waits for the back-end or a swap, and drops the oldest scans if
     * it falls too far behind. Otherwise pushing waits for it, and the same readings always give the same map.
     */
    public SlamSettings inRealTime() {
        return new SlamSettings(roles, options, seed, true);
    }

    public Map<String, String> roles() {
        return roles;
    }

    public Map<String, String> options() {
        return options;
    }

    public long seed() {
        return seed;
    }

    public boolean isRealTime() {
        return realTime;
    }

    private static Map<String, String> with(Map<String, String> map, String key, String value) {
        Map<String, String> copy = new TreeMap<>(map);
        copy.put(key, value);
        return Collections.unmodifiableMap(copy);
    }
}
