package org.cairn.runtime.mapper.guard;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.stream.Stream;
import org.cairn.api.plugin.InputException;
import org.cairn.runtime.mapper.PluginInfo;
import org.cairn.runtime.mapper.catalogue.Installed;

/** A plug-in has earned quarantine. It keeps only text, so that it holds none of the plug-in's classes. */
public final class PluginFailure extends RuntimeException {
    private static final long serialVersionUID = 1;

    private static final int MOST_TRACE_CHARACTERS = 8000;

    private final long serial;
    private final PluginInfo plugin;
    private final String trace;

    public PluginFailure(Installed plugin, String reason) {
        this(plugin, reason, "");
    }

    private PluginFailure(Installed plugin, String reason, String trace) {
        super(reason, null, false, false);
        this.trace = trace.substring(0, Math.min(trace.length(), MOST_TRACE_CHARACTERS));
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
        StringWriter trace = new StringWriter();
        thrown.printStackTrace(new PrintWriter(trace));
        return new PluginFailure(plugin, "it failed with " + thrown + where, trace.toString());
    }

    /** That of {@link Installed#serial}. */
    public long serial() {
        return serial;
    }

    public PluginInfo plugin() {
        return plugin;
    }

    /** The stack trace of what the plug-in threw, or nothing. */
    public String trace() {
        return trace;
    }

    public String reason() {
        return String.valueOf(getMessage());
    }
}
