package org.cairn.sensors.simulator;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.cairn.sensors.simulator.SimulatorOptions.InView;

/** What travels with the robot in view of its lasers, in the frame of the base. The seed picks its measures. */
final class Body {
    private static final double STRIDE_METRES = 1.1;
    private static final double SWING_METRES = 0.1;

    private final InView kind;
    private final double behind;
    private final double halfWidth;
    private final double length;

    Body(InView kind, Random random) {
        this.kind = kind;
        behind = random.nextDouble(0.4, 0.7);
        halfWidth = random.nextDouble(0.3, 0.5);
        length = random.nextDouble(0.6, 1.2);
    }

    /** Its outline once the robot has driven so far. */
    List<Segment> outline(double metres) {
        return switch (kind) {
            case NONE -> List.of();
            case TROLLEY ->
                Segment.around(List.of(
                        new Point(-behind, -halfWidth),
                        new Point(-behind, halfWidth),
                        new Point(-behind - length, halfWidth),
                        new Point(-behind - length, -halfWidth)));
            case POSTS -> uprights(behind / 2, halfWidth / 2 + 0.03, 0.015);
            case LEGS -> uprights(behind, halfWidth, 0.035);
            case OPERATOR -> {
                double swing = SWING_METRES * Math.sin(2 * Math.PI * metres / STRIDE_METRES);
                List<Segment> legs = new ArrayList<>(Segment.circle(new Point(-behind - 0.4 + swing, 0.12), 0.07));
                legs.addAll(Segment.circle(new Point(-behind - 0.4 - swing, -0.12), 0.07));
                yield legs;
            }
        };
    }

    private static List<Segment> uprights(double x, double y, double radius) {
        return List.of(new Point(x, y), new Point(-x, y), new Point(-x, -y), new Point(x, -y)).stream()
                .flatMap(centre -> Segment.circle(centre, radius).stream())
                .toList();
    }
}
