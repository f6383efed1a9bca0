package org.cairn.runtime.store;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.cairn.api.geometry.Information;
import org.cairn.api.geometry.Pose;
import org.cairn.api.map.Measurement;
import org.cairn.api.map.Measurement.JointPoses;
import org.cairn.api.map.Measurement.Prior;
import org.cairn.api.map.Measurement.RelativePoint;
import org.cairn.api.map.Measurement.RelativePose;
import org.cairn.api.sensor.Beams;
import org.cairn.api.sensor.Fan;
import org.cairn.api.sensor.Ring;
import org.cairn.api.sensor.Sweep;

/** Geometry, ranges and measurements as the file holds them: the name of a form, and little-endian arrays. */
final class Blobs {
    /** The numbers of a value, and the name of the form that says what they mean. */
    record Packed(String form, byte[] numbers) {}

    private Blobs() {}

    static Packed pack(Beams beams) {
        if (beams instanceof Fan fan) {
            Pose mount = fan.mount();
            return new Packed(
                    fan.isPlaced() ? "fan" : "unplaced_fan",
                    of(mount.x(), mount.y(), mount.theta(), fan.firstAngle(), fan.step(), fan.count()));
        }
        DoubleStream mounts = Arrays.stream(flat(((Ring) beams).mounts()));
        return new Packed(
                "ring",
                of(DoubleStream.concat(DoubleStream.of(beams.cone()), mounts).toArray()));
    }

    static Beams beams(Packed packed) {
        double[] v = doubles(packed.numbers());
        return switch (packed.form()) {
            case "fan" -> new Fan(new Pose(v[0], v[1], v[2]), v[3], v[4], (int) v[5]);
            case "unplaced_fan" -> Fan.unplaced(v[3], v[4], (int) v[5]);
            case "ring" -> new Ring(poses(v, 1), v[0]);
            default -> throw new IllegalArgumentException("a scanner has an unknown form");
        };
    }

    static Packed pack(Measurement measurement) {
        if (measurement instanceof RelativePose m) {
            return new Packed("relative_pose", of(flat(List.of(m.pose()))));
        }
        if (measurement instanceof RelativePoint m) {
            return new Packed("relative_point", of(m.x(), m.y()));
        }
        if (measurement instanceof Prior m) {
            return new Packed("prior", of(flat(List.of(m.pose()))));
        }
        return new Packed("joint_poses", of(flat(((JointPoses) measurement).poses())));
    }

    static Measurement measurement(Packed packed, byte[] nodeIds, byte[] triangle) {
        double[] v = doubles(packed.numbers());
        int[] ids = new int[nodeIds.length / Integer.BYTES];
        buffer(nodeIds).asIntBuffer().get(ids);
        Information information = Information.of(doubles(triangle));
        return switch (packed.form()) {
            case "relative_pose" -> new RelativePose(ids[0], ids[1], poses(v, 0).get(0), information);
            case "relative_point" -> new RelativePoint(ids[0], ids[1], v[0], v[1], information);
            case "prior" -> new Prior(ids[0], poses(v, 0).get(0), information);
            case "joint_poses" ->
                new JointPoses(ids[0], IntStream.of(ids).skip(1).boxed().toList(), poses(v, 0), information);
            default -> throw new IllegalArgumentException("a constraint has an unknown form");
        };
    }

    static byte[] of(Sweep sweep) {
        float[] ranges = new float[sweep.count()];
        for (int beam = 0; beam < ranges.length; beam++) {
            ranges[beam] = sweep.range(beam);
        }
        byte[] bytes = new byte[ranges.length * Float.BYTES];
        buffer(bytes).asFloatBuffer().put(ranges);
        return bytes;
    }

    static float[] ranges(byte[] bytes) {
        float[] ranges = new float[bytes.length / Float.BYTES];
        buffer(bytes).asFloatBuffer().get(ranges);
        return ranges;
    }

    static byte[] of(List<Integer> ids) {
        ByteBuffer bytes = ByteBuffer.allocate(ids.size() * Integer.BYTES).order(ByteOrder.LITTLE_ENDIAN);
        ids.forEach(bytes::putInt);
        return bytes.array();
    }

    static byte[] of(double... values) {
        byte[] bytes = new byte[values.length * Double.BYTES];
        buffer(bytes).asDoubleBuffer().put(values);
        return bytes;
    }

    static double[] doubles(byte[] bytes) {
        double[] values = new double[bytes.length / Double.BYTES];
        buffer(bytes).asDoubleBuffer().get(values);
        return values;
    }

    private static double[] flat(List<Pose> poses) {
        double[] values = new double[3 * poses.size()];
        for (int i = 0; i < poses.size(); i++) {
            values[3 * i] = poses.get(i).x();
            values[3 * i + 1] = poses.get(i).y();
            values[3 * i + 2] = poses.get(i).theta();
        }
        return values;
    }

    private static List<Pose> poses(double[] values, int first) {
        List<Pose> poses = new ArrayList<>();
        for (int at = first; at < values.length; at += 3) {
            poses.add(new Pose(values[at], values[at + 1], values[at + 2]));
        }
        return poses;
    }

    private static ByteBuffer buffer(byte[] bytes) {
        return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    }
}
