package org.cairn.runtime.mapper.workers;

import org.cairn.api.map.MapView;

/** Another map that is to take the place of the current one, together with workers that were opened on it. */
public interface Takeover {
    /** The other map as it stands; any thread may ask. */
    MapView view();

    /** Called before the line-up is selected. */
    void prepare();

    /** Whether {@link #adopt} can decide now. If not, the tracking thread is woken when it may. */
    boolean isReady();

    /** Puts the map in place, or throws an {@link InputException} that says why it no longer can be. */
    void adopt();
}
