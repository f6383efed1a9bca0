package org.cairn.runtime.server.bundles;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cairn.api.plugin.InputException;
import org.cairn.runtime.commands.bundles.CheckedJar;
import org.cairn.runtime.commands.bundles.Lifecycle;
import org.cairn.runtime.mapper.Catalogue;
import org.cairn.runtime.mapper.PluginInfo;
import org.cairn.runtime.mapper.Role;
import org.cairn.runtime.mapper.Run;
import org.cairn.runtime.mapper.Unknown;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.Constants;
import org.osgi.framework.Version;
import org.osgi.framework.wiring.BundleWiring;

/**
 * Users' bundles. A new version is installed beside the old one and never over it, so a refused jar changes nothing,
 * and the version that served before an upgrade stays for the mapper to fall back to.
 */
public final class Bundles {
    /** Locations are {@code cairn:ORIGIN#DIGEST}. */
    private static final String OURS = "cairn:";

    private static final String SHIPPED = "reference:";

    private final BundleContext context;
    private final Catalogue catalogue;
    private final Consumer<String> warnings;
    private final Lifecycle lifecycle;
    private volatile @Nullable Run run;

    public Bundles(BundleContext context, Catalogue catalogue, Consumer<String> warnings) {
        this.context = context;
        this.catalogue = catalogue;
        this.warnings = warnings;
        lifecycle = new Lifecycle(context);
    }

    /** From now on messages say which roles lose their plug-in. */
    public void follow(Run started) {
        run = started;
    }

    /** Starts a bundle that came another way, as by Gogo's own {@code install}, and says what came of it. */
    public synchronized Optional<String> adopt(Bundle bundle) {
        if (isShipped(bundle)
                || bundle.getLocation().startsWith(OURS)
                || bundle.getState() == Bundle.UNINSTALLED
                || bundle.getHeaders("").get(Constants.FRAGMENT_HOST) != null) {
            return Optional.empty();
        }
        lifecycle.start(bundle, title(bundle));
        return Optional.of("Installed " + title(bundle) + offering(lifecycle.pluginsOf(bundle, title(bundle))));
    }

    /** Starts what was installed in earlier runs. */
    public synchronized void startInstalled() {
        for (Bundle bundle :
                select(bundle -> !isShipped(bundle) && bundle.getHeaders("").get(Constants.FRAGMENT_HOST) == null)) {
            try {
                lifecycle.start(bundle, title(bundle));
            } catch (InputException refusal) {
                warnings.accept(refusal.getMessage());
            }
        }
    }

    /** Installs a jar that was handed in, and says what came of it; {@code place} is what messages call it. */
    public String install(Path file, String place) {
        return install(file, place, "upload");
    }

    synchronized String install(Path file, String place, String origin) {
        CheckedJar jar = CheckedJar.of(file, place);
        List<Bundle> others = named(jar.name());
        Supplier<String> losses = watchLosses();
        others.forEach(other -> checkMayReplace(jar, other, place));
        Set<Version> serving = catalogue.plugins().stream()
                .filter(plugin -> plugin.bundle().equals(jar.name()))
                .map(plugin -> Version.parseVersion(plugin.version()))
                .collect(Collectors.toSet());
        Bundle bundle = others.stream()
                .filter(other -> other.getLocation().endsWith("#" + jar.digest()))
                .findAny()
                .orElseGet(() -> jar.install(context, OURS + origin + "#" + jar.digest(), place));
        List<String> plugins;
        try {
            lifecycle.start(bundle, place);
            plugins = lifecycle.pluginsOf(bundle, place);
            if (plugins.isEmpty() && !serving.isEmpty()) {
                throw new InputException(
                        place, "it offers no plug-in, though the installed version does", "Check its components.");
            }
        } catch (InputException refusal) {
            if (!others.contains(bundle)) {
                discard(bundle);
            }
            throw refusal;
        }
        others.stream()
                .filter(other -> !other.equals(bundle) && isSuperseded(other, jar.version(), serving))
                .forEach(this::discard);
        select(other -> isFrom(other, origin)
                        && !origin.equals("upload")
                        && !jar.name().equals(other.getSymbolicName()))
                .forEach(this::discard);
        String predecessors = serving.stream()
                .filter(version -> !version.equals(jar.version()))
                .map(version -> " in place of " + version)
                .collect(Collectors.joining());
        return "Installed " + title(bundle) + predecessors + offering(plugins) + losses.get();
    }

    private static String offering(List<String> plugins) {
        return plugins.isEmpty() ? ", which offers no plug-in." : ", which offers " + String.join(", ", plugins) + ".";
    }

    /** What will tell of the plug-ins that have gone since this call. */
    private Supplier<String> watchLosses() {
        List<PluginInfo> before = catalogue.plugins();
        Map<String, String> roles = new HashMap<>();
        Optional.ofNullable(run).map(Run::status).ifPresent(status -> {
            status.sensors().forEach(sensor -> roles.put(sensor.plugin(), Role.SENSOR.id()));
            status.roles()
                    .forEach((role, filled) ->
                            role.idsIn(filled.active()).forEach(id -> roles.put(id, role.singular())));
        });
        return () -> before.stream()
                .map(PluginInfo::id)
                .filter(id -> catalogue.plugins().stream()
                        .noneMatch(plugin -> plugin.id().equals(id)))
                .map(id -> " That removes " + id
                        + (roles.containsKey(id)
                                ? ", which was the active " + roles.get(id) + "; see the status for what stands in."
                                : "."))
                .collect(Collectors.joining());
    }

    /** Removes the versions of a bundle that users installed or, if there are none, the one that Cairn ships. */
    public synchronized String uninstall(String nameOrPlugin) {
        List<Bundle> all = named(bundleCalled(nameOrPlugin));
        List<Bundle> installed =
                all.stream().filter(bundle -> !isShipped(bundle)).toList();
        List<Bundle> leaving = installed.isEmpty() ? all : installed;
        for (Bundle bundle : leaving) {
            if (isEssential(bundle)) {
                throw new InputException(
                        title(bundle), "the container cannot do without it", "Name a plug-in's bundle.");
            }
            List<String> users = usersOf(bundle);
            if (!users.isEmpty()) {
                throw new InputException(
                        title(bundle), "it is needed by " + String.join(", ", users), "Uninstall those first.");
            }
        }
        String titles = leaving.stream().map(Bundles::title).collect(Collectors.joining(" and "));
        Supplier<String> losses = watchLosses();
        leaving.forEach(lifecycle::uninstall);
        return "Uninstalled " + titles + (installed.isEmpty() ? " until the next start, as Cairn ships it." : ".")
                + losses.get();
    }

    synchronized void uninstallFrom(String origin) {
        select(bundle -> isFrom(bundle, origin)).forEach(this::discard);
    }

    private static void checkMayReplace(CheckedJar jar, Bundle other, String place) {
        if (isEssential(other)) {
            throw new InputException(
                    place, jar.name() + " is part of the container itself", "Replace the whole distribution instead.");
        }
        if (isShipped(other) && other.getVersion().compareTo(jar.version()) > 0) {
            throw new InputException(place, "Cairn ships the newer " + title(other), "Give it a higher version.");
        }
    }

    private static boolean isSuperseded(Bundle other, Version newcomer, Set<Version> serving) {
        boolean fallback = isShipped(other) || serving.contains(other.getVersion()) || serving.contains(newcomer);
        return other.getVersion().compareTo(newcomer) >= 0
                || (!fallback && usersOf(other).isEmpty());
    }

    private String bundleCalled(String name) {
        if (!named(name).isEmpty()) {
            return name;
        }
        return catalogue.plugins().stream()
                .filter(plugin -> plugin.id().equals(name))
                .map(PluginInfo::bundle)
                .findAny()
                .orElseThrow(() -> Unknown.name(
                        "bundle",
                        name,
                        select(bundle -> !isEssential(bundle)).stream()
                                .map(Bundle::getSymbolicName)
                                .distinct()
                                .toList()));
    }

    private void discard(Bundle bundle) {
        try {
            lifecycle.uninstall(bundle);
        } catch (InputException trouble) {
            warnings.accept(trouble.getMessage());
        }
    }

    private List<Bundle> named(String name) {
        return select(bundle -> name.equals(bundle.getSymbolicName()));
    }

    private List<Bundle> select(Predicate<Bundle> wanted) {
        return Stream.of(context.getBundles()).filter(wanted).toList();
    }

    private static List<String> usersOf(Bundle bundle) {
        BundleWiring wiring = bundle.adapt(BundleWiring.class);
        return Stream.ofNullable(wiring)
                .flatMap(wired -> wired.getProvidedWires(null).stream())
                .map(wire -> wire.getRequirer().getSymbolicName())
                .filter(name -> !name.equals(bundle.getSymbolicName()))
                .distinct()
                .toList();
    }

    /** Of what Cairn ships, only its own bundles that export nothing can go: plug-ins, the console and the shell. */
    private static boolean isEssential(Bundle bundle) {
        return isShipped(bundle)
                && (!bundle.getSymbolicName().startsWith("org.cairn.")
                        || bundle.getHeaders("").get(Constants.EXPORT_PACKAGE) != null);
    }

    private static boolean isShipped(Bundle bundle) {
        return bundle.getBundleId() == 0 || bundle.getLocation().startsWith(SHIPPED);
    }

    private static boolean isFrom(Bundle bundle, String origin) {
        return bundle.getLocation().startsWith(OURS + origin + "#");
    }

    private static String title(Bundle bundle) {
        return bundle.getSymbolicName() + " " + bundle.getVersion();
    }
}
