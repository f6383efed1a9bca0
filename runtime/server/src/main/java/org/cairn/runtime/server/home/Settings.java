package org.cairn.runtime.server.home;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.cairn.api.plugin.InputException;
import org.cairn.runtime.control.Readout;
import org.cairn.runtime.mapper.Run;
import org.jspecify.annotations.Nullable;
import org.osgi.service.cm.ConfigurationEvent;
import org.osgi.service.cm.ConfigurationListener;

/** Carries a change of options from wherever it was made to the run, and then to the other places that keep them. */
public final class Settings implements ConfigurationListener {
    private final OptionStore store;
    private final Journal journal;

    /** What was last accepted, by which an echo of our own writing is told from a change. */
    private final Map<String, Map<String, String>> accepted = new HashMap<>();

    /** The ids whose files were refused. */
    private final Set<String> refused = new TreeSet<>();

    private @Nullable Run run;

    public Settings(OptionStore store, Journal journal) {
        this.store = store;
        this.journal = journal;
    }

    /** The options to start with: each file's, or the last accepted ones where the file is wrong. */
    public synchronized Map<String, Map<String, String>> remembered() {
        Map<String, Map<String, String>> options = new TreeMap<>();
        for (String id : store.ids()) {
            try {
                options.put(id, store.fromFile(id));
            } catch (InputException refusal) {
                refuse(id, refusal);
                options.put(id, store.lastAccepted(id));
            }
        }
        return options;
    }

    /** Follows a run that has started, and keeps those of its options that flags gave. */
    public synchronized void follow(Run started, Set<String> idsInFlags) {
        run = started;
        started.status().options().forEach((id, values) -> keep(id, values, idsInFlags.contains(id)));
    }

    /** Keeps the options that the run has changed by itself. */
    public synchronized void remember(Map<String, Map<String, String>> options) {
        for (String id : Stream.concat(accepted.keySet().stream(), options.keySet().stream())
                .toList()) {
            Map<String, String> values = options.getOrDefault(id, Map.of());
            if (isNew(id, values)) {
                keep(id, values, true);
            }
        }
    }

    /** Changes some options and leaves the others; a null value goes back to the default. */
    public synchronized void change(String id, Map<String, @Nullable String> changes) {
        Map<String, String> values = new TreeMap<>(run().status().options().getOrDefault(id, Map.of()));
        changes.forEach((name, value) -> values.compute(name, (key, old) -> value == null ? null : value.strip()));
        apply(id, values, true);
    }

    /** A file was added, edited or removed. */
    public synchronized void fileChanged(String id) {
        try {
            Map<String, String> values = store.fromFile(id);
            if (isNew(id, values)) {
                apply(id, values, false);
            }
            refused.remove(id);
            journal.resolve("options of " + id);
        } catch (InputException refusal) {
            refuse(id, refusal);
        }
    }

    /** A file may have been waiting for its plug-in. */
    public synchronized void retryRefused() {
        List.copyOf(refused).forEach(this::fileChanged);
    }

    @Override
    public synchronized void configurationEvent(ConfigurationEvent event) {
        OptionStore.idOfPid(event.getPid()).ifPresent(id -> {
            try {
                Map<String, String> values = store.fromAdmin(id);
                if (isNew(id, values)) {
                    apply(id, values, true);
                }
            } catch (InputException refusal) {
                journal.warn("The configuration " + event.getPid() + " is refused. " + refusal.getMessage());
                keep(id, accepted.getOrDefault(id, Map.of()), false);
            }
        });
    }

    private boolean isNew(String id, Map<String, String> values) {
        return !values.equals(accepted.getOrDefault(id, Map.of()));
    }

    private void apply(String id, Map<String, String> values, boolean inFileToo) {
        values.forEach((name, value) -> {
            if (!Readout.printable(value).equals(value)) {
                throw new InputException(
                        id + "." + name, "the value has a control character", "Give one line of text.");
            }
        });
        run().configure(id, values);
        keep(id, values, inFileToo);
    }

    private void keep(String id, Map<String, String> values, boolean inFileToo) {
        accepted.put(id, values);
        try {
            store.toAdmin(id, values);
            if (inFileToo) {
                store.toFile(id, values);
                journal.resolve("keeping options of " + id);
            }
        } catch (InputException trouble) {
            journal.warn(
                    "keeping options of " + id,
                    "The options of " + id + " will not outlast this run. " + trouble.getMessage());
        }
    }

    private void refuse(String id, InputException refusal) {
        refused.add(id);
        journal.warn("options of " + id, String.valueOf(refusal.getMessage()));
    }

    private Run run() {
        return Objects.requireNonNull(run, "The run has not started");
    }
}
