package org.cairn.testing;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Comparator;
import java.util.Map;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import java.util.zip.ZipEntry;
import org.cairn.api.geometry.Covariance;
import org.cairn.api.geometry.Pose;
import org.cairn.api.map.Constraint;
import org.cairn.api.map.MapView;
import org.cairn.api.map.Measurement;
import org.cairn.api.map.Node;
import org.cairn.api.map.Proposal;
import org.cairn.api.plugin.Context;
import org.cairn.api.plugin.Match;
import org.cairn.api.plugin.Matcher;
import org.cairn.api.plugin.MatcherPlugin;
import org.cairn.api.plugin.Places;
import org.cairn.api.plugin.PlacesPlugin;
import org.cairn.api.plugin.Plugin;
import org.osgi.framework.BundleActivator;
import org.osgi.framework.BundleContext;
import org.osgi.framework.InvalidSyntaxException;

/** A bundle of plug-ins that bend the map and pass every check: the recogniser {@code gullible} and the matcher {@code stretched}. */
public final class FaultyPlugins implements BundleActivator {
    public static byte[] jar() throws IOException {
        Manifest manifest = new Manifest();
        Map.of(
                        "Manifest-Version",
                        "1.0",
                        "Bundle-ManifestVersion",
                        "2",
                        "Bundle-SymbolicName",
                        "com.acme.faulty",
                        "Bundle-Version",
                        "1.0.0",
                        "Bundle-Activator",
                        FaultyPlugins.class.getName(),
                        "Import-Package",
                        "org.osgi.framework,org.cairn.api.geometry,org.cairn.api.map,org.cairn.api.plugin,org.cairn.api.sensor")
                .forEach(manifest.getMainAttributes()::putValue);
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (JarOutputStream jar = new JarOutputStream(bytes, manifest)) {
            for (Class<?> type : FaultyPlugins.class.getNestMembers()) {
                String name = type.getName().replace('.', '/') + ".class";
                jar.putNextEntry(new ZipEntry(name));
                try (InputStream in = type.getResourceAsStream("/" + name)) {
                    in.transferTo(jar);
                }
            }
        }
        return bytes.toByteArray();
    }

    @Override
    public void start(BundleContext context) throws InvalidSyntaxException {
        context.registerService(
                PlacesPlugin.class, new Gullible(shipped(context, PlacesPlugin.class, "proximity")), null);
        context.registerService(MatcherPlugin.class, new Stretched(shipped(context, MatcherPlugin.class, "icp")), null);
    }

    @Override
    public void stop(BundleContext context) {}

    private static <P extends Plugin<?>> P shipped(BundleContext context, Class<P> type, String id)
            throws InvalidSyntaxException {
        return context.getServiceReferences(type, null).stream()
                .map(context::getService)
                .filter(plugin -> plugin.id().equals(id))
                .findAny()
                .orElseThrow();
    }

    private record Gullible(PlacesPlugin honest) implements PlacesPlugin {
        @Override
        public String id() {
            return "gullible";
        }

        @Override
        public String description() {
            return "Ties every tenth keyframe to the nearest earlier visit, 0.5 m and 3° from where it belongs.";
        }

        @Override
        public Places open(Context context) {
            Places places = honest.open(context);
            return (view, keyframe) ->
                    keyframe % 10 == 0 ? falseClosure(view, keyframe) : places.recognise(view, keyframe);
        }

        private static Proposal falseClosure(MapView view, int keyframe) {
            Pose here = view.estimate(keyframe);
            Proposal.Builder proposal = Proposal.on(view);
            view.nodes().stream()
                    .map(Node::id)
                    .filter(id -> id < keyframe - 15)
                    .min(Comparator.comparingDouble(id -> view.estimate(id).distanceTo(here)))
                    .ifPresent(id -> proposal.addConstraint(
                            Constraint.Kind.LOOP,
                            new Measurement.RelativePose(
                                    id,
                                    keyframe,
                                    view.estimate(id).between(here).compose(new Pose(0.4, 0.3, 0.05)),
                                    Covariance.ofSigmas(0.02, 0.02, 0.005).toInformation())));
            return proposal.build();
        }
    }

    private record Stretched(MatcherPlugin honest) implements MatcherPlugin {
        @Override
        public String id() {
            return "stretched";
        }

        @Override
        public String description() {
            return "Measures 3% too much.";
        }

        @Override
        public Matcher open(Context context) {
            Matcher matcher = honest.open(context);
            return reference -> {
                Matcher.Target target = matcher.prepare(reference);
                Pose last = reference.isEmpty()
                        ? Pose.IDENTITY
                        : reference.get(reference.size() - 1).pose();
                return (query, guess, uncertainty) -> target.match(query, guess, uncertainty)
                        .map(match -> {
                            Pose step = last.between(match.pose());
                            return new Match(
                                    last.compose(new Pose(1.03 * step.x(), 1.03 * step.y(), step.theta())),
                                    match.covariance(),
                                    match.score());
                        });
            };
        }
    }
}
