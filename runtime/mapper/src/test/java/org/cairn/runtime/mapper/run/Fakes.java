package org.cairn.runtime.mapper.run;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.concurrent.Semaphore;
import java.util.function.Function;
import java.util.function.Supplier;
import org.cairn.api.geometry.Covariance;
import org.cairn.api.geometry.Information;
import org.cairn.api.geometry.Pose;
import org.cairn.api.map.Constraint;
import org.cairn.api.map.MapView;
import org.cairn.api.map.Measurement;
import org.cairn.api.map.Proposal;
import org.cairn.api.plugin.Backend;
import org.cairn.api.plugin.BackendPlugin;
import org.cairn.api.plugin.Context;
import org.cairn.api.plugin.Explorer;
import org.cairn.api.plugin.ExplorerPlugin;
import org.cairn.api.plugin.Frontend;
import org.cairn.api.plugin.FrontendPlugin;
import org.cairn.api.plugin.Need;
import org.cairn.api.plugin.Plugin;
import org.cairn.api.plugin.Progress;
import org.cairn.api.plugin.Sensor;
import org.cairn.api.plugin.SensorPlugin;
import org.cairn.api.plugin.Solution;
import org.cairn.api.plugin.Source;
import org.cairn.api.plugin.Worker;
import org.cairn.api.sensor.Fan;
import org.cairn.api.sensor.RangeFinder;
import org.cairn.api.sensor.Reading;
import org.cairn.api.sensor.Scan;
import org.cairn.api.sensor.Sweep;
import org.cairn.runtime.mapper.PluginInfo;
import org.cairn.runtime.mapper.Role;
import org.cairn.runtime.mapper.Setup;
import org.cairn.runtime.mapper.catalogue.Installed;
import org.cairn.runtime.mapper.catalogue.Registry;
import org.jspecify.annotations.Nullable;

/** Plug-ins that do the least there is to do, in a registry with no container. */
final class Fakes {
    static final double STEP_METRES = 0.1;

    final Registry registry = new Registry();
    boolean drives;

    /** How many readings the recording may give so far. */
    final Semaphore released = new Semaphore(0);

    /** Where the robot was last told to go. */
    volatile @Nullable Pose goal;

    private final Map<String, Plugin<?>> plugins = new HashMap<>();

    Fakes(int scans) {
        sensor("1.0.0", scans);
        frontend("scan-graph", Fakes::followOdometry);
        backend("cholesky", view -> Proposal.NONE);
    }

    static Setup setup() {
        return new Setup()
                .use(Role.FILTERS, Role.NONE)
                .use(Role.LOCALIZER, Role.NONE)
                .use(Role.MATCHER, Role.NONE)
                .use(Role.LOOP_MATCHER, Role.NONE)
                .use(Role.PLACES, Role.NONE)
                .use(Role.REFINER, Role.NONE);
    }

    static Proposal followOdometry(MapView view, Scan scan) {
        int last = view.scanCount() - 1;
        int from = view.placement(last).keyframe();
        Pose step = scan.odometrySince(view.scan(last)).orElseThrow();
        Proposal.Builder proposal = Proposal.on(view);
        int to = proposal.addKeyframe(scan.index(), view.estimate(from).compose(step));
        Information information = Covariance.ofSigmas(0.01, 0.01, 0.01).toInformation();
        proposal.addConstraint(Constraint.Kind.ODOMETRY, new Measurement.RelativePose(from, to, step, information));
        return proposal.build();
    }

    void frontend(String id, Frontend frontend, Need... needs) {
        class Fake extends Described<Frontend> implements FrontendPlugin {
            Fake() {
                super(id, context -> frontend);
            }
        }
        install(new Fake(), Role.FRONTEND, "1.0.0", needs);
    }

    void backend(String id, Function<MapView, Proposal> update) {
        class Fake extends Described<Backend> implements BackendPlugin {
            Fake() {
                super(id, context -> new Backend() {
                    @Override
                    public Proposal update(MapView view) {
                        return update.apply(view);
                    }

                    @Override
                    public Solution solve(MapView view, OptionalInt maxIterations) {
                        return new Solution(update(view), 1, true);
                    }
                });
            }
        }
        install(new Fake(), Role.BACKEND, "1.0.0");
    }

    void explorer(String id, Supplier<Explorer> explorer) {
        class Fake extends Described<Explorer> implements ExplorerPlugin {
            Fake() {
                super(id, context -> explorer.get());
            }
        }
        install(new Fake(), Role.EXPLORER, "1.0.0");
    }

    void sensor(String version, int scans) {
        class Fake extends Described<Sensor> implements SensorPlugin {
            Fake() {
                super("fake", context -> new StraightRun(scans));
            }

            @Override
            public boolean recognises(Source source) {
                return source.name().startsWith("fake:");
            }
        }
        install(new Fake(), Role.SENSOR, version);
    }

    void uninstall(String id, Role role) {
        registry.remove(plugins.remove(id), role);
    }

    private void install(Plugin<?> plugin, Role role, String version, Need... needs) {
        plugins.put(plugin.id(), plugin);
        registry.add(new Installed(
                plugin, new PluginInfo(plugin.id(), role, "", Set.of(needs), "fakes", version), List::of));
    }

    private static class Described<W extends Worker> implements Plugin<W> {
        private final String id;
        private final Function<Context, W> opener;

        Described(String id, Function<Context, W> opener) {
            this.id = id;
            this.opener = opener;
        }

        @Override
        public String id() {
            return id;
        }

        @Override
        public String description() {
            return "A fake.";
        }

        @Override
        public W open(Context context) {
            return opener.apply(context);
        }
    }

    /** A robot that drives along x; scan n has the stamp n + 1. */
    private final class StraightRun implements Sensor {
        private final Sweep sweep =
                new Sweep(new RangeFinder("front", new Fan(Pose.IDENTITY, 0, 1, 1), 0, 9, 0), new float[] {1});
        private final int scans;
        private int next;

        StraightRun(int scans) {
            this.scans = scans;
        }

        @Override
        public void start(Source source) {}

        @Override
        public @Nullable Reading read() throws InterruptedException {
            if (next == scans) {
                return null;
            }
            released.acquire(next + 1);
            released.release(next + 1);
            next++;
            return new Reading.Ranges(next, sweep, new Pose(next * STEP_METRES, 0, 0));
        }

        @Override
        public boolean isLive() {
            return false;
        }

        @Override
        public boolean canDrive() {
            return drives;
        }

        @Override
        public Progress drive(MapView view, @Nullable Pose next) {
            goal = next;
            return next == null ? Progress.NO_GOAL : Progress.UNDER_WAY;
        }
    }
}
