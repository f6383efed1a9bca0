package org.cairn.runtime.mapper;

import java.util.Collections;
import java.util.EnumSet;
import java.util.Set;
import java.util.stream.Stream;

/** A place in the pipeline. */
public enum Role {
    SENSOR("sensor", Role.NONE),
    MATCHER("matcher", "icp"),
    LOOP_MATCHER("loop-matcher", "correlative"),
    FRONTEND("frontend", "scan-graph"),
    PLACES("places", "proximity"),
    BACKEND("backend", "cholesky"),
    REFINER("refiner", "joint");

    /** The id that leaves a role empty. */
    public static final String NONE = "none";

    /** The roles that are filled by id; a sensor is chosen by its input. */
    public static final Set<Role> ALGORITHMS = Collections.unmodifiableSet(EnumSet.range(MATCHER, REFINER));

    /** The roles with workers of their own; a matcher's belong to the plug-ins that use it. */
    public static final Set<Role> WITH_WORKERS = Collections.unmodifiableSet(EnumSet.range(FRONTEND, REFINER));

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

    public String defaultPlugin() {
        return defaultPlugin;
    }

    /** The role whose plug-ins fill this one: the two matcher slots share theirs. */
    public Role kind() {
        return this == LOOP_MATCHER ? MATCHER : this;
    }

    public boolean mayBeEmpty() {
        return this != FRONTEND && this != SENSOR;
    }
}
