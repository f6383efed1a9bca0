package org.cairn.api.plugin;

import org.cairn.api.map.MapView;
import org.osgi.annotation.versioning.ConsumerType;

/**
 * A plug-in at work. The runtime owns the map, and a worker owns only what it can rebuild from a view: it may be opened
 * on a map of any size that others made, and closed between any two calls.
 *
 * <p><b>Views.</b> Each call carries the current view. Between two calls anyone may have changed anything in it, and
 * the worker's own proposal may have been rebased or dropped. Keep the last view and ask {@link
 * org.cairn.api.map.MapView#since} for what is new.
 *
 * <p><b>Threads.</b> Calls to one worker never overlap and each sees the effects of the last, but they may come from
 * different threads. A worker that throws, overruns its deadline or proposes nonsense is quarantined; one that overruns
 * is interrupted first.
 *
 * <p><b>Repeatability.</b> The same calls and {@link Context#seed} must give the same results, whatever the clock and
 * the number of threads.
 */
@ConsumerType
public interface Worker extends AutoCloseable {
    /**
     * The place for slow rebuilding. A filter, front-end, localiser, recogniser, back-end or explorer gets this at least once, with a recent view,
     * before it serves; its predecessor carries on meanwhile.
     */
    default void catchUp(MapView view) {}

    /** Releases threads and devices. No call follows. */
    @Override
    default void close() {}
}
