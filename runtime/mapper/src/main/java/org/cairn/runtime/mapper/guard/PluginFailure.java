package org.cairn.runtime.mapper.guard;

import java.util.stream.Stream;
import org.cairn.api.plugin.InputException;
import org.cairn.runtime.mapper.PluginInfo;
import org.cairn.runtime.mapper.catalogue.Installed;

/** A plug-in has earned quarantine. It keeps only text, so that it holds none of the plug-in's classes. */
public final class PluginFailure extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final long serial;
    private final PluginInfo plugin;

    public PluginFailure(Installed plugin, String reason) {
        super(reason, null, false, false);
        this.serial = plugin.serial();
        this.plugin = plugin.info();
    }

    /** Blames a plug-in for what it threw, unless that came from another plug-in which it had called. */
    static PluginFailure of(Installed plugin, Throwable thrown) {
        int depth = 0;
        for (Throwable cause = thrown; cause != null && depth++ < 20; cause = cause.getCause()) {
            if (cause instanceof PluginFailure inner) {
                return inner;
            }
        }
        if (thrown instanceof InputException) {
            return new PluginFailure(plugin, String.valueOf(thrown.getMessage()));
        }
        String where = Stream.of(thrown.getStackTrace())
                .filter(frame -> !frame.getClassName().startsWith("java."))
                .findFirst()
                .map(frame -> " at " + frame)
                .orElse("");
        return new PluginFailure(plugin, "it failed with " + thrown + where);
    }

    /** That of {@link Installed#serial}. */
    public long serial() {
        return serial;
    }

    public PluginInfo plugin() {
        return plugin;
    }

    public String reason() {
        return String.valueOf(getMessage());
    }
}
