package org.cairn.testkit;

import static org.junit.jupiter.api.Assertions.assertAll;
import static org.junit.jupiter.api.Assertions.assertTimeoutPreemptively;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.cairn.api.plugin.BackendPlugin;
import org.cairn.api.plugin.ExplorerPlugin;
import org.cairn.api.plugin.FilterPlugin;
import org.cairn.api.plugin.FrontendPlugin;
import org.cairn.api.plugin.LocalizerPlugin;
import org.cairn.api.plugin.MatcherPlugin;
import org.cairn.api.plugin.PlacesPlugin;
import org.cairn.api.plugin.Plugin;
import org.cairn.api.plugin.RefinerPlugin;
import org.cairn.api.plugin.SensorPlugin;
import org.cairn.api.plugin.Worker;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.function.Executable;

/**
 * The checks that a plug-in must pass for its role. They need no data and no other plug-in.
 *
 * <pre>
 * &#64;TestFactory
 * Stream&lt;DynamicTest&gt; conforms() {
 *     return Conformance.of(new MyMatcherPlugin()).tests();
 * }
 * </pre>
 */
public final class Conformance {
    /** Only a plug-in that hangs takes this long. */
    private static final Duration DEADLINE = Duration.ofMinutes(2);

    private final String id;
    private final Function<Map<String, ?>, List<Check>> suite;
    private final Map<String, ?> options;

    private Conformance(String id, Function<Map<String, ?>, List<Check>> suite, Map<String, ?> options) {
        this.id = id;
        this.suite = suite;
        this.options = options;
    }

    /**
     * Checks a sensor on an input that gives at least one sweep.
     *
     * @param input a small uncompressed recording, or the address of a device or its emulator, as a user would write it
     */
    public static Conformance of(SensorPlugin plugin, String input) {
        return of(plugin, subject -> new SensorSuite(plugin, subject, TestSource.of(input)).checks());
    }

    public static Conformance of(FilterPlugin plugin) {
        return of(plugin, subject -> new FilterSuite(subject).checks());
    }

    public static Conformance of(MatcherPlugin plugin) {
        return of(plugin, subject -> new MatcherSuite(subject).checks());
    }

    public static Conformance of(FrontendPlugin plugin) {
        return of(plugin, subject -> new FrontendSuite(subject).checks());
    }

    public static Conformance of(LocalizerPlugin plugin) {
        return of(plugin, subject -> new LocalizerSuite(subject).checks());
    }

    public static Conformance of(ExplorerPlugin plugin) {
        return of(plugin, subject -> new ExplorerSuite(subject).checks());
    }

    public static Conformance of(PlacesPlugin plugin) {
        return of(plugin, subject -> new PlacesSuite(subject).checks());
    }

    /** Checks a back-end on pose graphs, or on scans if it does not minimise χ². */
    public static Conformance of(BackendPlugin plugin) {
        return of(
                plugin,
                subject -> plugin.minimisesChi2()
                        ? new GraphBackendSuite(subject, plugin.features()).checks()
                        : new ScanBackendSuite(subject).checks());
    }

    public static Conformance of(RefinerPlugin plugin) {
        return of(plugin, subject -> new RefinerSuite(subject).checks());
    }

    private static <W extends Worker> Conformance of(Plugin<W> plugin, Function<Subject<W>, List<Check>> role) {
        Function<Map<String, ?>, List<Check>> suite = options -> {
            Subject<W> subject = new Subject<>(plugin, options);
            return Stream.concat(subject.commonChecks().stream(), role.apply(subject).stream())
                    .toList();
        };
        return new Conformance(plugin.id(), suite, Map.of());
    }

    /** The same checks with these options, by name, in place of their defaults. */
    public Conformance withOptions(Map<String, ?> values) {
        return new Conformance(id, suite, Map.copyOf(values));
    }

    /** One test for each check, to return from a {@code @TestFactory}. */
    public Stream<DynamicTest> tests() {
        return suite.apply(options).stream().map(check -> DynamicTest.dynamicTest(title(check), named(check)));
    }

    /** Runs every check, and throws an {@link AssertionError} that lists all that fail. */
    public void verify() {
        assertAll(suite.apply(options).stream().map(this::named));
    }

    private Executable named(Check check) {
        return () -> {
            try {
                assertTimeoutPreemptively(DEADLINE, check.body());
            } catch (RuntimeException | AssertionError e) {
                throw new AssertionError("Not true that " + title(check) + ": " + e, e);
            }
        };
    }

    private String title(Check check) {
        return id + " " + check.claim();
    }
}
