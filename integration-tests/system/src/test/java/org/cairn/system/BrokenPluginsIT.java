package org.cairn.system;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Proxy;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.UnaryOperator;
import org.cairn.api.geometry.Covariance;
import org.cairn.api.geometry.Information;
import org.cairn.api.geometry.Pose;
import org.cairn.api.map.Constraint;
import org.cairn.api.map.MapView;
import org.cairn.api.map.Measurement;
import org.cairn.api.map.Proposal;
import org.cairn.api.plugin.Backend;
import org.cairn.api.plugin.BackendPlugin;
import org.cairn.api.plugin.Correction;
import org.cairn.api.plugin.Explorer;
import org.cairn.api.plugin.ExplorerPlugin;
import org.cairn.api.plugin.Filter;
import org.cairn.api.plugin.FilterPlugin;
import org.cairn.api.plugin.Fix;
import org.cairn.api.plugin.Frontend;
import org.cairn.api.plugin.FrontendPlugin;
import org.cairn.api.plugin.Localizer;
import org.cairn.api.plugin.LocalizerPlugin;
import org.cairn.api.plugin.Match;
import org.cairn.api.plugin.Matcher;
import org.cairn.api.plugin.MatcherPlugin;
import org.cairn.api.plugin.Places;
import org.cairn.api.plugin.PlacesPlugin;
import org.cairn.api.plugin.Plugin;
import org.cairn.api.plugin.Refiner;
import org.cairn.api.plugin.RefinerPlugin;
import org.cairn.api.plugin.Sensor;
import org.cairn.api.plugin.SensorPlugin;
import org.cairn.api.plugin.Solution;
import org.cairn.api.plugin.Worker;
import org.cairn.api.sensor.Reading;
import org.cairn.api.sensor.Scan;
import org.cairn.api.sensor.Sweep;
import org.cairn.testkit.Conformance;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

/** The conformance suites fail shipped plug-ins that have been given one fault each. */
public class BrokenPluginsIT extends ShippedBundles {

    /** Stands between a suite and one method of a sound worker. */
    private interface Fault {
        @Nullable
        Object answer(@Nullable Object sound, Object[] arguments) throws Exception;
    }

    @Test
    public void filters() {
        assertFails(filter("correct", (sound, arguments) -> ((Scan) arguments[1]).numbered(0, 0)), "scanner changed");
        assertFails(
                filter(
                        "revise",
                        (sound, arguments) -> ((Scan) arguments[1])
                                .withSweep(
                                        new Sweep(((Scan) arguments[1]).sweep().finder(), new float[360]))),
                "not positive");
        assertFails(
                filter("learn", (sound, arguments) -> List.of(new Correction("body", "laser", 0, "", "", true))),
                "finds fault");
    }

    @Test
    public void matchers() {
        assertFails(matcher(match -> new Match(match.pose().inverse(), match.covariance(), 1)), "finds a scan");
        assertFails(matcher(match -> new Match(match.pose(), Covariance.ZERO, 1)), "not positive definite");
        assertFails(matcher(match -> new Match(match.pose(), Covariance.ofSigmas(1, 1, 1), 1)), "along a corridor");
        assertFails(matcher(match -> new Match(match.pose(), match.covariance(), Math.random())), "repeats its");
    }

    @Test
    public void frontends() {
        assertFails(frontend((view, scan) -> Proposal.NONE), "does not place");
        assertFails(
                frontend((view, scan) -> {
                    Proposal.Builder unlinked = Proposal.on(view);
                    unlinked.addKeyframe(scan.index(), Objects.requireNonNull(scan.odometry()));
                    return unlinked.build();
                }),
                "linked to no earlier node",
                "follows estimates that move");
    }

    @Test
    public void localizers() {
        assertFails(
                Conformance.of(broken(
                        LocalizerPlugin.class, "multi-hypothesis", Localizer.class, "locate", (sound, arguments) -> {
                            Fix previous = (Fix) arguments[1];
                            return previous.hypotheses().isEmpty() ? Fix.NONE : new Fix(true, previous.hypotheses());
                        })),
                "finds the robot",
                "checks a claim",
                "carried off");
    }

    @Test
    public void recognisers() {
        assertFails(places((sound, arguments) -> Proposal.NONE), "no closure joins");
        assertFails(
                places((sound, arguments) -> {
                    Proposal.Builder credulous = Proposal.on((MapView) arguments[0]);
                    if ((int) arguments[1] == 45) {
                        Measurement same =
                                new Measurement.RelativePose(0, 45, Pose.IDENTITY, Information.of(1, 0, 0, 1, 0, 1));
                        credulous.addConstraint(Constraint.Kind.LOOP, same);
                    }
                    return credulous.build();
                }),
                "the closure from scan 0");
    }

    @Test
    public void backends() {
        assertFails(
                backend("solve", (sound, arguments) -> new Solution(Proposal.NONE, 1, true)),
                "solves a graph",
                "iteration limit");
        assertFails(backend("update", (sound, arguments) -> Proposal.NONE), "as it grows");
        assertFails(
                backend("update", (sound, arguments) -> moveAll((MapView) arguments[0], new Pose(1, 0, 0))), "no jump");
        assertFails(backend("marginal", (sound, arguments) -> Optional.of(Covariance.ZERO)), "sound marginals");
    }

    @Test
    public void refiners() {
        assertFails(refiner((sound, arguments) -> Proposal.NONE), "improves a rough map");
        assertFails(
                refiner((sound, arguments) -> moveAll((MapView) arguments[0], new Pose(Double.NaN, 0, 0))),
                "not finite");
    }

    @Test
    public void explorers() {
        assertFails(explorer((sound, arguments) -> Optional.empty()), "sees the whole room");
        assertFails(explorer((sound, arguments) -> Optional.of(new Pose(Double.NaN, 0, 0))), "not finite");
    }

    @Test
    public void sensors() throws IOException {
        assertFails(sensor("read", (sound, arguments) -> null), "no sweep");
        assertFails(sensor("progress", (sound, arguments) -> 100.0), "progress");
        assertFails(
                sensor(
                        "read",
                        (sound, arguments) -> sound instanceof Reading.Ranges ranges
                                ? new Reading.Ranges(Math.random(), ranges.sweep(), null)
                                : sound),
                "a second reading");
        SensorPlugin greedy = faulty(
                SensorPlugin.class, plugin(SensorPlugin.class, "carmen"), "recognises", (sound, arguments) -> true);
        assertFails(Conformance.of(greedy, SensorConformanceIT.carmenLog()), "no other input");
    }

    @Test
    public void aWorkerThatLeavesAThreadRunning() {
        Semaphore end = new Semaphore(0);
        AtomicBoolean once = new AtomicBoolean();
        try {
            assertFails(
                    backend("close", (sound, arguments) -> {
                        if (!once.getAndSet(true)) {
                            new Thread(end::acquireUninterruptibly, "forgotten").start();
                        }
                        return sound;
                    }),
                    "thread forgotten outlives");
        } finally {
            end.release();
        }
    }

    private static void assertFails(Conformance suite, String... reasons) {
        assertThatThrownBy(suite::verify).isInstanceOf(AssertionError.class).hasMessageContainingAll(reasons);
    }

    private static Proposal moveAll(MapView view, Pose by) {
        Proposal.Builder proposal = Proposal.on(view);
        view.nodes().forEach(node -> proposal.move(node.id(), by.compose(view.estimate(node.id()))));
        return proposal.build();
    }

    private Conformance matcher(UnaryOperator<Match> fault) {
        return Conformance.of(broken(MatcherPlugin.class, "icp", Matcher.class, "prepare", (sound, arguments) -> {
            Matcher.Target target = (Matcher.Target) Objects.requireNonNull(sound);
            return (Matcher.Target) (query, guess, uncertainty) ->
                    target.match(query, guess, uncertainty).map(fault);
        }));
    }

    private Conformance frontend(Frontend fault) {
        return Conformance.of(broken(
                FrontendPlugin.class,
                "odometry",
                Frontend.class,
                "track",
                (sound, arguments) -> fault.track((MapView) arguments[0], (Scan) arguments[1])));
    }

    private Conformance filter(String method, Fault fault) {
        return Conformance.of(broken(FilterPlugin.class, "body", Filter.class, method, fault));
    }

    private Conformance explorer(Fault fault) {
        return Conformance.of(broken(ExplorerPlugin.class, "frontier", Explorer.class, "next", fault));
    }

    private Conformance places(Fault fault) {
        return Conformance.of(broken(PlacesPlugin.class, "proximity", Places.class, "recognise", fault));
    }

    private Conformance backend(String method, Fault fault) {
        return Conformance.of(broken(BackendPlugin.class, "cholesky", Backend.class, method, fault));
    }

    private Conformance refiner(Fault fault) {
        RefinerPlugin idle = faulty(
                RefinerPlugin.class,
                plugin(RefinerPlugin.class, "joint"),
                "open",
                (sound, arguments) -> faulty(Refiner.class, view -> Proposal.NONE, "refine", fault));
        return Conformance.of(idle);
    }

    private Conformance sensor(String method, Fault fault) throws IOException {
        return Conformance.of(
                broken(SensorPlugin.class, "carmen", Sensor.class, method, fault), SensorConformanceIT.carmenLog());
    }

    private <W extends Worker, P extends Plugin<W>> P broken(
            Class<P> role, String id, Class<W> worker, String method, Fault fault) {
        return faulty(
                role,
                plugin(role, id),
                "open",
                (sound, arguments) -> faulty(worker, worker.cast(sound), method, fault));
    }

    private static <T> T faulty(Class<T> type, T sound, String faultyMethod, Fault fault) {
        return type.cast(Proxy.newProxyInstance(
                type.getClassLoader(), new Class<?>[] {type}, (proxy, method, arguments) -> {
                    try {
                        Object answer = method.invoke(sound, arguments);
                        return method.getName().equals(faultyMethod) ? fault.answer(answer, arguments) : answer;
                    } catch (InvocationTargetException e) {
                        throw e.getCause();
                    }
                }));
    }
}
