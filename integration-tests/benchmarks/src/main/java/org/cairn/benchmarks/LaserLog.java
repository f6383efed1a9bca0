package org.cairn.benchmarks;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.cairn.api.geometry.Pose;
import org.cairn.formats.trajectory.Relation;
import org.cairn.lib.text.InputSource;
import org.cairn.lib.text.TextReader;
import org.cairn.testing.MapOutput;

/** The front scans of a CARMEN log with its relations, and harder versions of both. */
record LaserLog(List<Line> lines, List<Relation> relations, double maxRange) {
    /** Each of the logs writes "no return" as this or more. */
    private static final double NO_RETURN_METRES = 50;

    /** One scan; its beams go anticlockwise from {@code start} in steps of {@code step} radians. */
    record Line(double stamp, Pose odometry, Pose mount, double start, double step, List<Float> ranges) {
        Line at(Pose otherOdometry, Pose otherMount) {
            return new Line(stamp, otherOdometry, otherMount, start, step, ranges);
        }

        Line resampled(double otherStart, double otherStep, IntStream beams) {
            return new Line(
                    stamp,
                    odometry,
                    mount,
                    otherStart,
                    otherStep,
                    beams.mapToObj(ranges::get).toList());
        }
    }

    static LaserLog read(Path log, Path relations) throws IOException {
        List<Line> lines = new ArrayList<>();
        try (TextReader row = TextReader.open(InputSource.of(log), warning -> {})) {
            while (row.nextRow()) {
                if (row.is(0, "FLASER")) {
                    int beams = (int) row.integer(1);
                    Pose odometry = row.pose(beams + 5);
                    lines.add(new Line(
                            row.number(beams + 8),
                            odometry,
                            odometry.between(row.pose(beams + 2)),
                            -Math.PI / 2,
                            Math.PI / beams,
                            IntStream.range(0, beams)
                                    .mapToObj(beam -> (float) row.number(2 + beam))
                                    .toList()));
                }
            }
        }
        return new LaserLog(lines, Relation.read(InputSource.of(relations), System.err::println), NO_RETURN_METRES);
    }

    /** Keeps the even scans, and the relations between them. */
    LaserLog everySecondScan() {
        TreeMap<Double, Integer> indices = new TreeMap<>();
        IntStream.range(0, lines.size()).forEach(index -> indices.put(lines.get(index).stamp, index));
        Predicate<Double> survives = stamp -> indices.subMap(stamp - 0.015, stamp + 0.015).entrySet().stream()
                .min(Comparator.comparingDouble(scan -> Math.abs(scan.getKey() - stamp)))
                .filter(scan -> scan.getValue() % 2 == 0)
                .isPresent();
        return new LaserLog(
                even(lines.size()).mapToObj(lines::get).toList(),
                relations.stream()
                        .filter(relation -> survives.test(relation.from()) && survives.test(relation.to()))
                        .toList(),
                maxRange);
    }

    LaserLog halfTheBeams() {
        return with(line -> line.resampled(line.start, 2 * line.step, even(line.ranges.size())));
    }

    LaserLog cutTo(double metres) {
        return new LaserLog(lines, relations, metres);
    }

    LaserLog withoutOdometry() {
        return with(line -> line.at(Pose.IDENTITY, line.mount));
    }

    /** Adds to each step of the odometry its own error once more, judged by a good trajectory of this log. */
    LaserLog doubledDrift(List<MapOutput.Stamped> trajectory) {
        List<Pose> good = trajectory.stream()
                .map(at -> new Pose(at.x(), at.y(), at.theta()))
                .toList();
        List<Line> drifted = new ArrayList<>(lines.subList(0, 1));
        for (int i = 1; i < lines.size(); i++) {
            Pose step = lines.get(i - 1).odometry.between(lines.get(i).odometry);
            Pose error = good.get(i - 1).between(good.get(i)).between(step);
            drifted.add(
                    lines.get(i).at(drifted.get(i - 1).odometry.compose(step).compose(error), lines.get(i).mount));
        }
        return new LaserLog(drifted, relations, maxRange);
    }

    LaserLog mirrored() {
        LaserLog log = with(line -> {
            int last = line.ranges.size() - 1;
            return line.at(mirrored(line.odometry), mirrored(line.mount))
                    .resampled(
                            -line.start - last * line.step,
                            line.step,
                            IntStream.rangeClosed(0, last).map(beam -> last - beam));
        });
        return new LaserLog(
                log.lines,
                relations.stream()
                        .map(relation -> new Relation(relation.from(), relation.to(), mirrored(relation.expected())))
                        .toList(),
                maxRange);
    }

    /** Writes ROBOTLASER1 lines, which state their geometry. */
    void write(Path file) throws IOException {
        try (Writer out = Files.newBufferedWriter(file)) {
            for (Line line : lines) {
                int beams = line.ranges.size();
                out.write("ROBOTLASER1 0 " + line.start + " " + (beams - 1) * line.step + " " + line.step + " "
                        + maxRange + " 0.01 0 " + beams);
                for (float range : line.ranges) {
                    out.write(" " + Math.round(1000 * Math.min(range, maxRange)) + "e-3");
                }
                out.write(" 0 " + text(line.odometry.compose(line.mount)) + text(line.odometry) + "0 0 0 0 0 "
                        + line.stamp + " host 0\n");
            }
        }
    }

    private LaserLog with(UnaryOperator<Line> change) {
        return new LaserLog(lines.stream().map(change).toList(), relations, maxRange);
    }

    private static IntStream even(int limit) {
        return IntStream.iterate(0, index -> index < limit, index -> index + 2);
    }

    private static Pose mirrored(Pose pose) {
        return new Pose(pose.x(), -pose.y(), -pose.theta());
    }

    private static String text(Pose pose) {
        return pose.x() + " " + pose.y() + " " + pose.theta() + " ";
    }
}
