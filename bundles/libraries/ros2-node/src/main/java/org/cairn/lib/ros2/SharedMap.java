package org.cairn.lib.ros2;

import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import org.cairn.api.map.MapView;

/** The map that a node shows. The sensor publishes it, and the container knows best what it is. Thread-safe. */
public final class SharedMap {
    private final String serverTopic;
    private final AtomicInteger replacements = new AtomicInteger();
    private volatile MapView tracked = MapView.EMPTY;
    private volatile Supplier<MapView> source = () -> tracked;
    private volatile String folder = "";

    SharedMap(String serverTopic) {
        this.serverTopic = serverTopic;
    }

    public MapView view() {
        return source.get();
    }

    /** The map as the sensor hears of it, which serves unless there is a better source. */
    public void tracked(MapView view) {
        tracked = view;
    }

    public void takeFrom(Supplier<MapView> better) {
        source = better;
    }

    /** Whether a map server publishes the map, so that the node does not. */
    public boolean isFromServer() {
        return !serverTopic.isEmpty();
    }

    /** The topic of that server, as the user wrote it. */
    public String serverTopic() {
        return serverTopic;
    }

    /** Says that the map is now another, and no later version of the same. */
    public void replaced() {
        replacements.incrementAndGet();
    }

    public int replacements() {
        return replacements.get();
    }

    /** Where services may read and write maps, as the user wrote it. */
    public String folder() {
        return folder;
    }

    public void keepIn(String chosen) {
        folder = chosen;
    }

    boolean isAwaited() {
        return isFromServer() && replacements() == 0;
    }
}
