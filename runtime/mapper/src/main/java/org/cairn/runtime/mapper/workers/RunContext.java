package org.cairn.runtime.mapper.workers;

import org.cairn.api.plugin.Options;
import org.cairn.runtime.mapper.Catalogue;
import org.cairn.runtime.mapper.MapperOptions;
import org.cairn.runtime.mapper.catalogue.Registry;
import org.cairn.runtime.mapper.guard.Watchdog;

/** What all the parts of one run share. Thread-safe. */
public final class RunContext {
    private final Registry registry;
    private final Watchdog watchdog;
    private final RunLog log = new RunLog();
    private final long seed;
    private final boolean clocked;
    private volatile Preferences preferences;
    private volatile MapperOptions options;

    public RunContext(Registry registry, Watchdog watchdog, Preferences preferences, long seed, boolean clocked) {
        this.registry = registry;
        this.watchdog = watchdog;
        this.seed = seed;
        this.clocked = clocked;
        this.preferences = preferences;
        options = mapperOptions(preferences);
    }

    public Registry registry() {
        return registry;
    }

    public Watchdog watchdog() {
        return watchdog;
    }

    public RunLog log() {
        return log;
    }

    public long seed() {
        return seed;
    }

    /** See {@link Setup#clocked}. */
    public boolean isClocked() {
        return clocked;
    }

    public Preferences preferences() {
        return preferences;
    }

    public MapperOptions options() {
        return options;
    }

    void adopt(Preferences changed) {
        options = mapperOptions(changed);
        preferences = changed;
    }

    private static MapperOptions mapperOptions(Preferences preferences) {
        return Options.of(MapperOptions.class, preferences.optionsOf(Catalogue.MAPPER));
    }
}
