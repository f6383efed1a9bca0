package ${package};

import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.Optional;
import java.util.Set;
import org.cairn.api.geometry.Pose;
import org.cairn.api.map.MapView;
import org.cairn.api.plugin.Context;
import org.cairn.api.plugin.Explorer;
import org.cairn.api.plugin.Progress;
import org.cairn.api.sensor.Scan;
import org.osgi.service.metatype.annotations.AttributeDefinition;
import org.osgi.service.metatype.annotations.ObjectClassDefinition;

/** Lays a lattice over the map, and visits each of its points that a beam has come near, the nearest first. */
public final class Example implements Explorer {
    static final String DESCRIPTION = "Visits the points of a lattice that the scanner has seen to be floor.";

    /** What users can set. Cairn checks the ranges, and opens a new worker when a value changes. */
    @ObjectClassDefinition(pid = "cairn." + ExamplePlugin.ID)
    public @interface Settings {
        @AttributeDefinition(min = "0.5", max = "20", description = "The spacing of the lattice.")
        double spacingMetres() default 2;
    }

    private final double spacing;
    private final Set<Pose> known = new HashSet<>();
    private final Set<Pose> unvisited = new LinkedHashSet<>();
    private Optional<Pose> goal = Optional.empty();

    Example(Context context) {
        spacing = context.options(Settings.class).spacingMetres();
    }

    @Override
    public Optional<Pose> next(MapView view, Progress progress) {
        if (progress != Progress.UNDER_WAY) {
            int latest = view.scanCount() - 1;
            Pose robot = view.scanPose(latest);
            look(view.scan(latest), robot);
            goal = unvisited.stream().min(Comparator.comparingDouble(robot::distanceTo));
            goal.ifPresent(unvisited::remove);
        }
        return goal;
    }

    private void look(Scan scan, Pose robot) {
        for (int beam = 0; beam < scan.beamCount(); beam++) {
            for (double along = 0; scan.hit(beam) && along < scan.range(beam) - spacing / 2; along += spacing / 2) {
                Pose floor = robot.compose(new Pose(scan.x(beam, along), scan.y(beam, along), 0));
                Pose point = new Pose(
                        spacing * Math.round(floor.x() / spacing), spacing * Math.round(floor.y() / spacing), 0);
                if (known.add(point)) {
                    unvisited.add(point);
                }
            }
        }
    }
}
