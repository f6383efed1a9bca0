package org.cairn.sensors.simulator;

import java.util.List;
import java.util.stream.IntStream;
import org.cairn.api.geometry.Pose;
import org.cairn.formats.rosmap.GridImage;

/**
 * Compares a grid with the world that was simulated.
 *
 * @param grid the grid
 * @param frame the grid's map frame in the world's
 */
public record GridScore(GridImage grid, Pose frame) {
    private static final double GHOST_METRES = 0.15;
    private static final double BESIDE_METRES = 0.07;

    /** The share of the occupied cells that lie over 15 cm from every surface. */
    public double ghostShare(List<Segment> surfaces) {
        Pose origin = frame.compose(grid.origin());
        return IntStream.range(0, grid.cells().length)
                .filter(cell -> grid.cells()[cell] == GridImage.OCCUPIED)
                .mapToObj(cell -> Outline.at(
                        cell % grid.width() + 0.5, Math.floorDiv(cell, grid.width()) + 0.5, grid.resolution(), origin))
                .mapToInt(point -> surfaces.stream().anyMatch(wall -> wall.distanceTo(point) <= GHOST_METRES) ? 0 : 1)
                .average()
                .orElse(0);
    }

    /** The share of some walls' length that has such a cell within 7 cm. */
    public double shareBeside(List<Segment> walls, byte kind) {
        return walls.stream()
                .flatMap(wall -> IntStream.range(0, (int) (wall.length() / grid.resolution()))
                        .mapToObj(step ->
                                wall.from().toward(wall.to(), (step + 0.5) * grid.resolution() / wall.length())))
                .mapToInt(point -> isBeside(point, kind) ? 1 : 0)
                .average()
                .orElse(0);
    }

    /**
     * The grid's free area as a share of the floor that the robot can reach from the origin of the map's frame. Floor out of its reach, such as a room whose door is blocked, counts in neither.
     */
    public double freeShare(List<Segment> surfaces) {
        ReachableFloor floor = new ReachableFloor(surfaces, frame, grid.resolution());
        long free = IntStream.range(0, grid.cells().length)
                .filter(cell -> grid.cells()[cell] == GridImage.FREE)
                .count();
        return (free - floor.outOfReach().filter(this::isFree).count())
                / (double) floor.inReach().count();
    }

    /** The share of that floor that the grid has as free. Free cells behind walls do not add to it. */
    public double coveredShare(List<Segment> surfaces) {
        return new ReachableFloor(surfaces, frame, grid.resolution())
                .inReach()
                .mapToInt(spot -> isFree(spot) ? 1 : 0)
                .average()
                .orElse(0);
    }

    private boolean isFree(Pose inWorld) {
        Pose at = frame.between(inWorld);
        return grid.cellAt(at.x(), at.y()) == GridImage.FREE;
    }

    private boolean isBeside(Point point, byte kind) {
        Pose at = frame.between(new Pose(point.x(), point.y(), 0));
        return IntStream.range(0, 9)
                .anyMatch(i -> grid.cellAt(
                                at.x() + (i % 3 - 1) * BESIDE_METRES,
                                at.y() + (Math.floorDiv(i, 3) - 1) * BESIDE_METRES)
                        == kind);
    }
}
