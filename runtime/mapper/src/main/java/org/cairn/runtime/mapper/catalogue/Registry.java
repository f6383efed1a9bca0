package org.cairn.runtime.mapper.catalogue;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.cairn.api.plugin.InputException;
import org.cairn.api.plugin.Plugin;
import org.cairn.runtime.mapper.Catalogue;
import org.cairn.runtime.mapper.MapperOptions;
import org.cairn.runtime.mapper.OptionInfo;
import org.cairn.runtime.mapper.PluginInfo;
import org.cairn.runtime.mapper.Role;
import org.cairn.runtime.mapper.Unknown;
import org.osgi.framework.FrameworkUtil;
import org.osgi.framework.Version;

/** The installed plug-ins, as the mapper needs them. Thread-safe. */
public final class Registry implements Catalogue {
    private static final Pattern ID = Pattern.compile("[a-z0-9][a-z0-9-]{0,63}");
    private static final Comparator<Installed> NEWEST_FIRST = Comparator.comparing((Installed installed) ->
                    Version.parseVersion(installed.info().version()))
            .reversed();

    private final List<Installed> installed = new CopyOnWriteArrayList<>();
    private final List<Runnable> watchers = new CopyOnWriteArrayList<>();

    /** Adds a plug-in, or throws {@link IllegalArgumentException} if its id cannot be used. */
    public synchronized void add(Installed plugin) {
        String id = plugin.id();
        if (!ID.matcher(id).matches() || id.equals(Role.NONE) || id.equals(MAPPER)) {
            throw new IllegalArgumentException("'" + id + "' cannot be the id of a plug-in");
        }
        for (Installed other : withId(id)) {
            if (other.info().role() != plugin.info().role()) {
                throw new IllegalArgumentException(
                        "The id " + id + " is taken by " + other.info().bundle());
            }
        }
        installed.add(plugin);
        watchers.forEach(Runnable::run);
    }

    public synchronized void remove(Plugin<?> plugin, Role role) {
        installed.stream()
                .filter(entry -> entry.plugin() == plugin && entry.info().role() == role)
                .forEach(Installed::withdraw);
        installed.removeIf(Installed::isWithdrawn);
        watchers.forEach(Runnable::run);
    }

    /** The watcher is called after each change, and must not block. */
    public void watch(Runnable watcher) {
        watchers.add(watcher);
    }

    public void unwatch(Runnable watcher) {
        watchers.remove(watcher);
    }

    /** The plug-ins that can fill a role, the newest versions first. */
    public List<Installed> forRole(Role role) {
        return installed.stream()
                .filter(plugin -> plugin.info().role() == role.kind())
                .sorted(NEWEST_FIRST)
                .toList();
    }

    /** The versions of one plug-in, the newest first. */
    public List<Installed> versions(Role role, String id) {
        return forRole(role).stream().filter(plugin -> plugin.id().equals(id)).toList();
    }

    /** The versions of every plug-in that a choice names. */
    public List<Installed> named(Role role, String choice) {
        return role.idsIn(choice).stream()
                .flatMap(id -> versions(role, id).stream())
                .toList();
    }

    /** Throws an {@link InputException} with the near misses unless the choice can fill the role. */
    public void requireKnown(Role role, String choice) {
        Set<String> known = new TreeSet<>();
        forRole(role).forEach(plugin -> known.add(plugin.id()));
        if (role.mayBeEmpty()) {
            known.add(Role.NONE);
        }
        List<String> ids = choice.equals(Role.NONE) ? List.of(choice) : role.idsIn(choice);
        for (String id : ids) {
            if (!known.contains(id)) {
                throw Unknown.name(role.singular(), id, known);
            }
            if (ids.indexOf(id) != ids.lastIndexOf(id) || (id.equals(Role.NONE) && ids.size() > 1)) {
                throw new InputException(
                        "'" + choice + "'", "this is no chain", "Name each filter once, or give none alone.");
            }
        }
    }

    @Override
    public List<PluginInfo> plugins() {
        Map<String, PluginInfo> byId = new TreeMap<>();
        installed.stream().sorted(NEWEST_FIRST).forEach(plugin -> byId.putIfAbsent(plugin.id(), plugin.info()));
        return byId.values().stream()
                .sorted(Comparator.comparing(PluginInfo::role))
                .toList();
    }

    @Override
    public List<OptionInfo> options(String id) {
        if (id.equals(MAPPER)) {
            return Metatype.optionsOf(FrameworkUtil.getBundle(MapperOptions.class), MAPPER);
        }
        return withId(id).stream().findFirst().map(Installed::options).orElseThrow(() -> {
            Stream<String> ids = plugins().stream().map(PluginInfo::id);
            return Unknown.name(
                    "plug-in",
                    id,
                    Stream.concat(ids, Stream.of(MAPPER)).sorted().toList());
        });
    }

    @Override
    public void check(String id, Map<String, String> values) {
        OptionCheck.check(id, options(id), values);
    }

    private List<Installed> withId(String id) {
        return installed.stream()
                .filter(plugin -> plugin.id().equals(id))
                .sorted(NEWEST_FIRST)
                .toList();
    }
}
