package org.cairn.api.plugin;

import java.util.Set;
import org.osgi.annotation.versioning.ConsumerType;

/**
 * A small, stateless and thread-safe factory, registered as a service under one of the role interfaces that extend this
 * one. The runtime may have several of its workers open at once.
 *
 * <p>Options are one public annotation type that carries {@code @ObjectClassDefinition(pid = "cairn.ID")}. Its methods
 * have camel-case names that end in their unit, a default, and an {@code @AttributeDefinition} with a description and
 * a range. Read them in {@link #open} with {@link Context#options}, not by component configuration: the runtime checks
 * new values first, and applies them by opening a new worker.
 *
 * @param <W> the role's worker
 */
@ConsumerType
public interface Plugin<W extends Worker> {
    /** What users choose it by: lower-case letters, digits and hyphens, unique among all plug-ins. */
    String id();

    /** One sentence for people who are choosing. */
    String description();

    /** What it cannot work without. The runtime refuses a combination that lacks any of it. */
    default Set<Need> needs() {
        return Set.of();
    }

    /**
     * Opens a worker, off the tracking thread when the robot is driving.
     *
     * @throws InputException to refuse options or input that cannot work, which is not held against the plug-in
     */
    W open(Context context);
}
