package org.cairn.formats.rosmap;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cairn.api.geometry.Pose;
import org.cairn.api.map.Grid;
import org.cairn.api.map.MapView;

/** The box around the robot's path, which decides how fine the cells can be. */
final class Extent {
    /** Scans farther than this from the middle of the path, along either axis, are left out. */
    static final double MAX_REACH_METRES = 5000;

    private static final double MARGIN_METRES = ScanPainter.MAX_RANGE_METRES + ScanPainter.MAX_MOUNT_METRES + 1;
    private static final double MAX_COORDINATE_METRES = 1e8;

    private final double finest;
    private final double middleX;
    private final double middleY;
    private double minX;
    private double maxX;
    private double minY;
    private double maxY;

    /** The box of a map's floor plan, or else an empty one at the median of its poses, which a few wild ones do not move. */
    Extent(MapView view, double finest) {
        this.finest = finest;
        int stride = view.scanCount() / 100 + 1;
        List<Pose> corners = view.floorPlan().map(Grid::corners).orElse(List.of());
        List<Pose> sample = Stream.concat(
                        corners.stream(),
                        IntStream.iterate(
                                        0, scan -> corners.isEmpty() && scan < view.scanCount(), scan -> scan + stride)
                                .mapToObj(view::scanPose))
                .filter(pose -> pose.length() < MAX_COORDINATE_METRES)
                .toList();
        middleX = median(sample.stream().mapToDouble(Pose::x).toArray());
        middleY = median(sample.stream().mapToDouble(Pose::y).toArray());
        minX = middleX;
        maxX = middleX;
        minY = middleY;
        maxY = middleY;
        corners.forEach(this::include);
    }

    /** Grows to hold a pose, unless that is past the limit. */
    boolean include(Pose pose) {
        if (!(Math.abs(pose.x() - middleX) <= MAX_REACH_METRES && Math.abs(pose.y() - middleY) <= MAX_REACH_METRES)) {
            return false;
        }
        minX = Math.min(minX, pose.x());
        maxX = Math.max(maxX, pose.x());
        minY = Math.min(minY, pose.y());
        maxY = Math.max(maxY, pose.y());
        return true;
    }

    /** The finest cell size, doubled as often as it takes for the image to fit its limit. */
    double resolution() {
        for (double size = finest; ; size *= 2) {
            double width = (maxX - minX + 2 * MARGIN_METRES) / size + 2 * Tile.SIDE;
            double height = (maxY - minY + 2 * MARGIN_METRES) / size + 2 * Tile.SIDE;
            if (width * height <= GridImage.MAX_CELLS && Math.max(width, height) <= Evidence.CELLS_ACROSS / 2.0) {
                return size;
            }
        }
    }

    Tile middle() {
        double side = resolution() * Tile.SIDE;
        return new Tile((int) Math.floor(middleX / side), (int) Math.floor(middleY / side));
    }

    private static double median(double[] values) {
        Arrays.sort(values);
        return values.length == 0 ? 0 : values[values.length / 2];
    }
}
