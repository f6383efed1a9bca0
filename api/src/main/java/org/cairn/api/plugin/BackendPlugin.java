package org.cairn.api.plugin;

import java.util.Set;
import org.osgi.annotation.versioning.ConsumerType;

/** Offers a {@link Backend}. */
@ConsumerType
public interface BackendPlugin extends Plugin<Backend> {
    /** What it handles beyond keyframes and relative poses. The runtime refuses, by name, to give it anything else. */
    default Set<GraphFeature> features() {
        return Set.of();
    }

    /** Whether χ² is a test of its health; not so for a back-end that goes by scans. */
    default boolean minimisesChi2() {
        return true;
    }
}
