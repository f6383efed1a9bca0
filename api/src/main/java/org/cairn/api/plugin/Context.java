package org.cairn.api.plugin;

import java.lang.annotation.Annotation;
import java.util.Optional;
import org.cairn.api.geometry.Covariance;
import org.cairn.api.map.MapView;
import org.osgi.annotation.versioning.ProviderType;

/** What the runtime gives one worker, for as long as it is open. Thread-safe except where a method says otherwise. */
@ProviderType
public interface Context {
    /** The plug-in's options, already checked against their ranges. They do not change for this worker. */
    <A extends Annotation> A options(Class<A> type);

    /** The seed for all of the worker's randomness. */
    long seed();

    /** How many threads the worker may keep busy; at least 1. */
    int threads();

    /**
     * Opens a worker of the matcher that was chosen for tracking. The runtime closes it with this worker, and opens
     * this worker anew when the matcher is swapped. Open one for each thread that matches.
     *
     * @throws InputException if that role is empty
     */
    Matcher openMatcher();

    /** Like {@link #openMatcher}, for the matcher that was chosen for wide windows. */
    Matcher openLoopMatcher();

    /**
     * The covariance of keyframe {@code to} as seen from keyframe {@code from}, or empty if no enabled constraints
     * connect them. A recogniser gets the back-end's marginals where it offers them; otherwise covariances are composed
     * along the shortest path. Questions in a row about one view and one {@code from} share their work. Call it only
     * on the thread that the runtime called the worker on.
     */
    Optional<Covariance> uncertainty(MapView view, int from, int to);

    /** Tells the user something once, such as a choice that the worker made for them. */
    void inform(String message);

    /** Tells the user of trouble that the worker got past, with its place and cause. The report lists it. */
    void warn(String message);

    /** Sets the few words that stand beside the plug-in in the status, such as "reconnecting". */
    void state(String state);

    /** Sets a figure that the report gives under the plug-in's id; {@code name} is lower case with underscores. */
    void report(String name, double value);
}
