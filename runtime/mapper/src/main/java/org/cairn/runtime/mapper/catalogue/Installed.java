package org.cairn.runtime.mapper.catalogue;

import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import org.cairn.api.plugin.Plugin;
import org.cairn.runtime.mapper.OptionInfo;
import org.cairn.runtime.mapper.PluginInfo;
import org.cairn.runtime.mapper.Role;
import org.osgi.framework.Bundle;

/** One registration of a plug-in. A new version, or a restart of its bundle, is another one. */
public final class Installed {
    private static final AtomicLong SERIALS = new AtomicLong();

    private final long serial = SERIALS.incrementAndGet();
    private final Plugin<?> plugin;
    private final PluginInfo info;
    private final Supplier<List<OptionInfo>> options;
    private volatile boolean withdrawn;

    public Installed(Plugin<?> plugin, PluginInfo info, Supplier<List<OptionInfo>> options) {
        this.plugin = plugin;
        this.info = info;
        this.options = options;
    }

    static Installed of(Plugin<?> plugin, Role role, Bundle bundle) {
        PluginInfo info = new PluginInfo(
                plugin.id(),
                role,
                plugin.description(),
                Set.copyOf(plugin.needs()),
                String.valueOf(bundle.getSymbolicName()),
                bundle.getVersion().toString());
        return new Installed(plugin, info, () -> Metatype.optionsOf(bundle, info.id()));
    }

    /** Stands for this registration where holding it would keep its classes loaded. */
    public long serial() {
        return serial;
    }

    public Plugin<?> plugin() {
        return plugin;
    }

    public PluginInfo info() {
        return info;
    }

    public String id() {
        return info.id();
    }

    public boolean isWithdrawn() {
        return withdrawn;
    }

    List<OptionInfo> options() {
        return options.get();
    }

    void withdraw() {
        withdrawn = true;
    }
}
