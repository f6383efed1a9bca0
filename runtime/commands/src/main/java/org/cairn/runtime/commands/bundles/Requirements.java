package org.cairn.runtime.commands.bundles;

import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cairn.api.plugin.InputException;
import org.osgi.framework.Bundle;
import org.osgi.framework.Constants;
import org.osgi.framework.wiring.BundleCapability;
import org.osgi.framework.wiring.BundleRequirement;
import org.osgi.framework.wiring.BundleRevision;
import org.osgi.framework.wiring.FrameworkWiring;

/** Says in plain words what a bundle needs and the container lacks. */
final class Requirements {
    private static final String API = "org.cairn.api";
    private static final Pattern LEAST_VERSION = Pattern.compile("(?<!!)\\((?:bundle-)?version>?=([^)]+)\\)");

    private Requirements() {}

    /** Refuses an installed bundle that cannot be resolved. */
    static void check(Bundle bundle, FrameworkWiring wiring, String place) {
        BundleRevision revision = bundle.adapt(BundleRevision.class);
        for (BundleCapability export : revision.getDeclaredCapabilities(BundleRevision.PACKAGE_NAMESPACE)) {
            if (isApi(String.valueOf(export.getAttributes().get(BundleRevision.PACKAGE_NAMESPACE)))) {
                throw new InputException(
                        place, "it exports a copy of Cairn's API", "Build it with the API as a provided dependency.");
            }
        }
        List<String> missing = revision.getDeclaredRequirements(null).stream()
                .filter(Requirements::isMandatory)
                .filter(requirement -> wiring.findProviders(requirement).isEmpty())
                .map(requirement -> describe(requirement, wiring))
                .distinct()
                .toList();
        if (!missing.isEmpty()) {
            throw new InputException(
                    place,
                    "it needs " + String.join("; it needs ", missing),
                    "Install what is missing first, or build it for this version of Cairn.");
        }
    }

    private static boolean isMandatory(BundleRequirement requirement) {
        Map<String, String> directives = requirement.getDirectives();
        return directives
                        .getOrDefault(Constants.RESOLUTION_DIRECTIVE, "mandatory")
                        .equals("mandatory")
                && directives
                        .getOrDefault(Constants.EFFECTIVE_DIRECTIVE, "resolve")
                        .equals("resolve");
    }

    private static String describe(BundleRequirement requirement, FrameworkWiring wiring) {
        String namespace = requirement.getNamespace();
        String filter = requirement.getDirectives().getOrDefault(Constants.FILTER_DIRECTIVE, "");
        Matcher named = Pattern.compile("\\(" + Pattern.quote(namespace) + "=([^)]+)\\)")
                .matcher(filter);
        if (!named.find()) {
            return "the capability " + namespace + " " + filter + ", which no bundle offers";
        }
        String name = named.group(1);
        Matcher least = LEAST_VERSION.matcher(filter);
        String version = least.find() ? " " + least.group(1) : "";
        if (namespace.equals("osgi.ee")) {
            return "Java" + version + ", and this container runs on Java "
                    + Runtime.version().feature();
        }
        String present = versionsOf(namespace, name, wiring);
        String here = present.isEmpty() ? ", which no installed bundle offers" : ", and this container has " + present;
        return switch (namespace) {
            case BundleRevision.PACKAGE_NAMESPACE ->
                (isApi(name) && !present.isEmpty() ? "Cairn API" : "the package " + name) + version + here;
            case BundleRevision.BUNDLE_NAMESPACE -> "the bundle " + name + version + here;
            default -> "the capability " + namespace + " " + name + version + here;
        };
    }

    private static String versionsOf(String namespace, String name, FrameworkWiring wiring) {
        return Stream.of(wiring.getBundle().getBundleContext().getBundles())
                .map(bundle -> bundle.adapt(BundleRevision.class))
                .flatMap(revision -> revision.getDeclaredCapabilities(namespace).stream())
                .filter(capability -> name.equals(capability.getAttributes().get(namespace)))
                .map(Requirements::versionOf)
                .distinct()
                .collect(Collectors.joining(" and "));
    }

    private static String versionOf(BundleCapability capability) {
        Map<String, Object> attributes = capability.getAttributes();
        return attributes.containsKey("cairn")
                ? "it for its own use only"
                : String.valueOf(attributes.getOrDefault(
                        Constants.VERSION_ATTRIBUTE, capability.getRevision().getVersion()));
    }

    private static boolean isApi(String name) {
        return name.equals(API) || name.startsWith(API + ".");
    }
}
