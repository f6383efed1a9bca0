package org.cairn.runtime.mapper;

import java.util.Map;
import org.cairn.api.map.MapView;
import org.cairn.api.plugin.Backend;

/** The service that maps. What users got wrong throws {@link InputException}. */
public interface Mapper {
    /** Opens the plug-ins and returns a run that waits for {@link Run#addSource}. Several runs may be open at once. */
    Run start(Setup setup);

    /**
     * Returns a run on all the maps side by side, each in a frame of its own. {@link Run#finish} joins those that
     * overlap, and refuses if some do not.
     *
     * @param maps by the names that messages call them; the first keeps its frame
     */
    Run merge(Setup setup, Map<String, SavedMap> maps);

    /** Opens the setup's back-end for a bare graph, or refuses by name if it cannot handle what the graph holds. */
    Backend openBackend(Setup setup, MapView graph);
}
