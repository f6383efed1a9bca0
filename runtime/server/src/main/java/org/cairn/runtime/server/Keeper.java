package org.cairn.runtime.server;

import java.io.IOException;
import java.util.Optional;
import org.cairn.api.plugin.InputException;
import org.cairn.lib.text.Failures;
import org.cairn.runtime.control.Home;
import org.cairn.runtime.mapper.Mode;
import org.cairn.runtime.mapper.Run;
import org.cairn.runtime.mapper.SavedMap;
import org.cairn.runtime.server.home.HomeMap;
import org.cairn.runtime.server.home.Journal;
import org.cairn.runtime.store.Autosave;
import org.jspecify.annotations.Nullable;

/** Keeps a run's map in its home, unless that very file is the one to localise in. */
final class Keeper implements AutoCloseable {
    private final Run run;
    private final Home home;
    private final HomeMap map;
    private final Journal journal;
    private @Nullable Autosave autosave;
    private volatile Optional<String> trouble = Optional.empty();

    Keeper(Run run, Home home, HomeMap map, Journal journal) throws IOException {
        this.run = run;
        this.home = home;
        this.map = map;
        this.journal = journal;
        map.makeRoom(journal::inform);
        int scans = map.start().view().scanCount();
        if (scans > 0) {
            journal.inform(
                    (map.mode() == Mode.MAP ? "Continuing" : "Localising in") + " a map of " + scans + " scans.");
        }
        autosave = map.ownIsFixed() ? null : Autosave.start(home.map(), run, this::report);
    }

    /** Has the run go on with another map. The home's own is set aside, unless nothing would be lost with it. */
    synchronized void replace(SavedMap next, Runnable change) {
        if (autosave == null) {
            throw new InputException(
                    home.map().toString(),
                    "it is the file of --localize, or the run has ended",
                    "Start the container without --localize.");
        }
        autosave.close();
        try {
            map.giveWay(run.map().view(), next.view(), journal::inform);
            change.run();
        } catch (IOException e) {
            throw new InputException(
                    home.map().toString(),
                    "it cannot be set aside (" + Failures.reason(e) + ")",
                    "Check that the home has room.",
                    e);
        } finally {
            autosave = Autosave.start(home.map(), run, this::report);
        }
    }

    /** Why the map is not being saved. */
    Optional<String> trouble() {
        return trouble;
    }

    private void report(Optional<String> reason) {
        trouble = reason;
        reason.ifPresentOrElse(why -> journal.warn(this, why), () -> {
            journal.resolve(this);
            journal.inform(home.map() + " is being saved again, and nothing is missing from it.");
        });
    }

    @Override
    public synchronized void close() {
        if (autosave != null) {
            autosave.close();
            autosave = null;
        }
    }
}
