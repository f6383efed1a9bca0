package org.cairn.formats.rosmap;

import java.util.Random;
import org.cairn.api.geometry.Pose;
import org.cairn.api.map.MapBuilder;
import org.cairn.api.map.MapView;
import org.cairn.api.map.Node;
import org.cairn.api.map.Placement;
import org.cairn.api.map.Recording;
import org.cairn.api.sensor.Fan;
import org.cairn.api.sensor.RangeFinder;
import org.cairn.api.sensor.Scan;
import org.cairn.api.sensor.Sweep;

/** Scans from inside a room whose walls are at x = ±4.025 and y = ±3.025, the middles of 5 cm cells. */
final class BoxRoom {
    private static final RangeFinder LASER =
            new RangeFinder("laser", new Fan(Pose.IDENTITY, -Math.PI, Math.PI / 180, 360), 0, 30, 0);

    private BoxRoom() {}

    /** Keyframe i holds scan i; they stand on a circle. */
    static MapView map(int scans) {
        Random random = new Random(1);
        MapBuilder map = MapView.EMPTY.toBuilder().add(new Recording(0, "room", 0));
        for (int i = 0; i < scans; i++) {
            Pose pose = new Pose(2 * Math.cos(0.1 * i), 2 * Math.sin(0.1 * i), 0.1 * i);
            float[] ranges = new float[360];
            for (int beam = 0; beam < ranges.length; beam++) {
                double cos = Math.cos(pose.theta() + LASER.beams().angle(beam));
                double sin = Math.sin(pose.theta() + LASER.beams().angle(beam));
                double toWall = Math.min(
                        Math.abs((Math.copySign(4.025, cos) - pose.x()) / cos),
                        Math.abs((Math.copySign(3.025, sin) - pose.y()) / sin));
                ranges[beam] = (float) (toWall + 0.012 * random.nextGaussian());
            }
            add(map, i, new Sweep(LASER, ranges), pose);
        }
        return map.build();
    }

    static void add(MapBuilder map, int index, Sweep sweep, Pose pose) {
        map.put(new Node(index, Node.Kind.KEYFRAME, index, false), pose)
                .put(
                        new Scan(index, 0, index, sweep, null, Double.NaN, Pose.IDENTITY),
                        new Placement(index, Pose.IDENTITY));
    }
}
