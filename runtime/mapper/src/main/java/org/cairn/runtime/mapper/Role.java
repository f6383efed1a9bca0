package org.cairn.runtime.mapper;

import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.cairn.api.plugin.InputException;

/** A place in the pipeline. */
public enum Role {
    SENSOR("sensor", Role.NONE),
    /** A chain: its choice is ids with commas between them. */
    FILTERS("filters", "mount,body,timing"),
    MATCHER("matcher", "icp"),
    LOOP_MATCHER("loop-matcher", "correlative"),
    LOCALIZER("localizer", "multi-hypothesis"),
    FRONTEND("frontend", "scan-graph"),
    PLACES("places", "proximity"),
    BACKEND("backend", "cholesky"),
    REFINER("refiner", "joint"),
    EXPLORER("explorer", Role.NONE);

    /** The id that leaves a role empty. */
    public static final String NONE = "none";

    /** The roles that are filled by id; a sensor is chosen by its input. */
    public static final Set<Role> ALGORITHMS = Collections.unmodifiableSet(EnumSet.range(FILTERS, EXPLORER));

    /** The roles with one worker that follows the graph; a matcher's belong to the plug-ins that use it. */
    public static final Set<Role> WITH_WORKERS = Collections.unmodifiableSet(EnumSet.range(FRONTEND, EXPLORER));

    private final String id;
    private final String defaultPlugin;

    Role(String id, String defaultPlugin) {
        this.id = id;
        this.defaultPlugin = defaultPlugin;
    }

    /** The role that users call {@code id}; otherwise an {@link InputException} with the near misses. */
    public static Role of(String id) {
        for (Role role : values()) {
            if (role.id.equals(id)) {
                return role;
            }
        }
        throw Unknown.name("role", id, Stream.of(values()).map(Role::id).toList());
    }

    public String id() {
        return id;
    }

    /** What one of its plug-ins is called. */
    public String singular() {
        return this == FILTERS ? "filter" : id;
    }

    public String defaultPlugin() {
        return defaultPlugin;
    }

    /** The role whose plug-ins fill this one: the two matcher slots share theirs. */
    public Role kind() {
        return this == LOOP_MATCHER ? MATCHER : this;
    }

    /** The plug-ins that a choice for this role names. */
    public List<String> idsIn(String choice) {
        return choice.equals(NONE) ? List.of() : this == FILTERS ? List.of(choice.split(",", -1)) : List.of(choice);
    }

    public boolean mayBeEmpty() {
        return this != FRONTEND && this != SENSOR;
    }
}
