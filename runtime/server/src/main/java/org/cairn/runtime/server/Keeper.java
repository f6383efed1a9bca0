package org.cairn.runtime.server;

import java.io.IOException;
import org.cairn.runtime.control.Home;
import org.cairn.runtime.mapper.Mode;
import org.cairn.runtime.mapper.Run;
import org.cairn.runtime.server.home.HomeMap;
import org.cairn.runtime.server.home.Journal;
import org.cairn.runtime.store.Autosave;
import org.jspecify.annotations.Nullable;

/** Keeps a run's map in its home, unless that very file is the one to localise in. */
final class Keeper implements AutoCloseable {
    private final @Nullable Autosave autosave;

    Keeper(Run run, Home home, HomeMap map, Journal journal) throws IOException {
        map.makeRoom(journal::inform);
        int scans = map.start().view().scanCount();
        if (scans > 0) {
            journal.inform(
                    (map.mode() == Mode.MAP ? "Continuing" : "Localising in") + " a map of " + scans + " scans.");
        }
        autosave = map.ownIsFixed() ? null : Autosave.start(home.map(), run, journal::warn);
    }

    @Override
    public void close() {
        if (autosave != null) {
            autosave.close();
        }
    }
}
