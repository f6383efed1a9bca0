package org.cairn.api.map;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import org.cairn.api.geometry.Information;
import org.cairn.api.geometry.Pose;
import org.cairn.api.map.Measurement.JointPoses;
import org.cairn.api.map.Measurement.Prior;
import org.cairn.api.map.Measurement.RelativePoint;
import org.cairn.api.map.Measurement.RelativePose;

/** What the map does with measurements of any form. */
final class Measurements {
    private Measurements() {}

    /** Throws unless the values are finite and the nodes are distinct and of the kinds that the form needs. */
    static void check(Measurement measurement, IntFunction<Node.Kind> kinds) {
        if (!measurement.information().isPositiveSemidefinite()) {
            throw new IllegalArgumentException("The information is indefinite or not finite: " + measurement);
        }
        if (!Double.isFinite(measurement.chi2(node -> Pose.IDENTITY))) {
            throw new IllegalArgumentException("The measurement is not finite: " + measurement);
        }
        List<Integer> nodes = measurement.nodes();
        for (int i = 0; i < nodes.size(); i++) {
            boolean landmark = kinds.apply(nodes.get(i)) == Node.Kind.LANDMARK;
            boolean fits = measurement instanceof Prior || landmark == (measurement instanceof RelativePoint && i == 1);
            if (!fits || nodes.indexOf(nodes.get(i)) != i) {
                throw new IllegalArgumentException(
                        "Node " + nodes.get(i) + " is repeated or of the wrong kind in " + measurement);
            }
        }
    }

    static Measurement renumbered(Measurement measurement, IntUnaryOperator ids) {
        if (measurement instanceof RelativePose m) {
            return new RelativePose(ids.applyAsInt(m.from()), ids.applyAsInt(m.to()), m.pose(), m.information());
        }
        if (measurement instanceof RelativePoint m) {
            return new RelativePoint(
                    ids.applyAsInt(m.from()), ids.applyAsInt(m.landmark()), m.x(), m.y(), m.information());
        }
        if (measurement instanceof Prior m) {
            return new Prior(ids.applyAsInt(m.node()), m.pose(), m.information());
        }
        JointPoses m = (JointPoses) measurement;
        List<Integer> to = m.to().stream().map(ids::applyAsInt).toList();
        return new JointPoses(ids.applyAsInt(m.from()), to, m.poses(), m.information());
    }

    /** The same knowledge about {@code heir}, where keyframe {@code gone} stands exactly at {@code offset} in it. */
    static Measurement inherited(Measurement measurement, int gone, int heir, Pose offset) {
        Measurement renamed = renumbered(measurement, node -> node == gone ? heir : node);
        int place = measurement.nodes().indexOf(gone);
        if (renamed instanceof RelativePoint m) {
            Pose point = offset.compose(new Pose(m.x(), m.y(), 0));
            Information turned = transformed(m.information(), 0, new Pose(0, 0, -offset.theta()));
            return new RelativePoint(heir, m.landmark(), point.x(), point.y(), turned);
        }
        Pose back = offset.inverse();
        if (renamed instanceof Prior m) {
            return new Prior(heir, m.pose().compose(back), transformed(m.information(), 0, back));
        }
        if (renamed instanceof RelativePose m) {
            return place == 0
                    ? new RelativePose(heir, m.to(), offset.compose(m.pose()), m.information())
                    : new RelativePose(m.from(), heir, m.pose().compose(back), transformed(m.information(), 0, back));
        }
        JointPoses m = (JointPoses) renamed;
        if (place == 0) {
            return new JointPoses(
                    heir, m.to(), m.poses().stream().map(offset::compose).toList(), m.information());
        }
        List<Pose> poses = new ArrayList<>(m.poses());
        poses.set(place - 1, poses.get(place - 1).compose(back));
        return new JointPoses(m.from(), m.to(), poses, transformed(m.information(), 3 * (place - 1), back));
    }

    /** AᵀΩA, where A is the identity but for the adjoint of {@code pose} at row and column {@code first}. */
    private static Information transformed(Information information, int first, Pose pose) {
        int size = information.size();
        double cos = Math.cos(pose.theta());
        double sin = Math.sin(pose.theta());
        double[][] adjoint = {{cos, -sin, pose.y()}, {sin, cos, -pose.x()}, {0, 0, 1}};
        double[][] a = new double[size][size];
        for (int row = 0; row < size; row++) {
            a[row][row] = 1;
            if (row >= first && row < first + 3) {
                System.arraycopy(adjoint[row - first], 0, a[row], first, Math.min(3, size));
            }
        }
        double[] upper = new double[size * (size + 1) / 2];
        int at = 0;
        for (int row = 0; row < size; row++) {
            for (int column = row; column < size; column++, at++) {
                for (int i = 0; i < size; i++) {
                    for (int j = 0; j < size && a[i][row] != 0; j++) {
                        upper[at] += a[i][row] * information.get(i, j) * a[j][column];
                    }
                }
            }
        }
        return Information.of(upper);
    }
}
