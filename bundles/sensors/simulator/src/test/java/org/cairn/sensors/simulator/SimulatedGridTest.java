package org.cairn.sensors.simulator;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.cairn.api.geometry.Pose;
import org.cairn.api.map.MapBuilder;
import org.cairn.api.map.MapView;
import org.cairn.api.map.Proposal;
import org.cairn.api.sensor.Scan;
import org.cairn.api.sensor.Sweep;
import org.cairn.formats.rosmap.GridImage;
import org.cairn.formats.rosmap.OccupancyGrid;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The grid at true poses, in worlds that are hard to draw. */
class SimulatedGridTest {
    private static final Map<String, ?> LIDAR =
            Map.of("fieldOfViewDegrees", 360, "beams", 400, "maxRangeMetres", 10, "dropouts", 0.02, "layout", 3);

    @ParameterizedTest
    @CsvSource({"shiny, 20, 0.85", "shiny, 45, 0.85", "glass, 8, 0.7"})
    void keepsWallsThatAnswerOnlyWhenFaced(String finish, double degrees, double leastKept) {
        Simulation run = run("loop", Map.of("finish", finish, "finishShare", 0.5, "finishDegrees", degrees));
        GridScore score = score(run.trueMap());
        assertThat(score.shareBeside(run.finishedWalls(), GridImage.OCCUPIED)).isGreaterThan(leastKept);
        assertThat(score.ghostShare(run.surfaces())).isLessThan(0.05);
    }

    @Test
    void aGrowingGridKeepsShinyWallsToo() {
        Simulation run = run("loop", Map.of("finishShare", 0.5));
        MapView whole = run.trueMap();
        OccupancyGrid grid = new OccupancyGrid();
        MapBuilder growing = MapView.EMPTY.toBuilder().add(whole.recordings().get(0));
        for (int scan = 0; scan < whole.scanCount(); scan++) {
            growing.put(whole.node(scan), whole.estimate(scan)).put(whole.scan(scan), whole.placement(scan));
            if (scan % 5 == 0) {
                MapView view = growing.build();
                grid.update(view);
                growing = view.toBuilder();
            }
        }
        GridScore score = new GridScore(grid.image(), Pose.IDENTITY);
        assertThat(score.shareBeside(run.finishedWalls(), GridImage.OCCUPIED)).isGreaterThan(0.85);
    }

    @Test
    void peopleVanish() {
        Simulation run = run("loop", Map.of("people", 6));
        assertThat(score(run.trueMap()).ghostShare(run.surfaces())).isLessThan(0.01);
    }

    @Test
    void movedFurnitureVanishesOnceItsScansAreForgotten() {
        Simulation run = run("loop", Map.of("tours", 2, "movedFurniture", 1));
        int firstTour = run("loop", Map.of()).moments().size();
        MapView both = run("loop", Map.of("tours", 2, "movedFurniture", 1, "maxScans", 2 * firstTour - 20))
                .trueMap();
        IntStream.range(0, firstTour + 20).forEach(scan -> run.next());
        OccupancyGrid grid = OccupancyGrid.of(both);
        Proposal.Builder forgetting = Proposal.on(both);
        IntStream.range(0, firstTour).forEach(forgetting::forgetRanges);
        grid.update(both.apply(forgetting.build(), "test"));
        assertThat(new GridScore(grid.image(), Pose.IDENTITY).ghostShare(run.surfaces()))
                .isLessThan(0.005);
    }

    @Test
    void aShortLidarClearsOpenFloorBesideItsPath() {
        MapView view = run("hall", Map.of("maxRangeMetres", 3.5, "startMetres", 30, "maxScans", 300))
                .trueMap();
        assertThat(freeShare(view, 0)).isEqualTo(1);
        assertThat(freeShare(view, 0.5)).isGreaterThan(0.9);
    }

    @Test
    void aScannerThatSeesNothingValidStillClearsTheFootprint() {
        MapView view = blanked(run("hall", Map.of("maxScans", 100)).trueMap(), 0, 100, Float.NaN);
        assertThat(freeShare(view, 0)).isEqualTo(1);
        assertThat(freeShare(view, 0.5)).isZero();
    }

    @ParameterizedTest
    @CsvSource({"3.5", "10"})
    void aBlackWallIsNotOpenFloor(double reach) {
        Simulation run = run(
                "building", Map.of("finish", "black", "finishShare", 0.3, "maxRangeMetres", reach, "maxScans", 300));
        GridImage image = OccupancyGrid.of(run.trueMap()).image();
        assertThat(run.finishedWalls().stream()
                        .map(wall -> wall.from().toward(wall.to(), 0.5))
                        .filter(at -> image.cellAt(at.x(), at.y()) == GridImage.FREE))
                .isEmpty();
    }

    @Test
    void sweepsThatWereLostDoNotClearBehindWalls() {
        MapView view = blanked(run("tunnel", Map.of()).trueMap(), 50, 70, Float.POSITIVE_INFINITY);
        List<Segment> behind = List.of(new Segment(new Point(40, -0.3), new Point(60, -0.3)));
        assertThat(score(view).shareBeside(behind, GridImage.FREE)).isZero();
    }

    private static MapView blanked(MapView view, int from, int to, float range) {
        MapBuilder map = view.toBuilder();
        for (int index = from; index < to; index++) {
            float[] ranges = new float[view.scan(index).beamCount()];
            Arrays.fill(ranges, range);
            Sweep sweep = new Sweep(view.scan(index).sweep().finder(), ranges);
            map.put(new Scan(index, 0, index, sweep, null, Double.NaN, Pose.IDENTITY), view.placement(index));
        }
        return map.build();
    }

    private static double freeShare(MapView view, double leftOfPath) {
        GridImage image = OccupancyGrid.of(view).image();
        return IntStream.range(0, view.scanCount())
                .mapToObj(scan -> view.scanPose(scan).compose(new Pose(0, leftOfPath, 0)))
                .mapToInt(at -> image.cellAt(at.x(), at.y()) == GridImage.FREE ? 1 : 0)
                .average()
                .orElseThrow();
    }

    private static GridScore score(MapView view) {
        return new GridScore(OccupancyGrid.of(view).image(), Pose.IDENTITY);
    }

    private static Simulation run(String world, Map<String, ?> options) {
        Map<String, Object> all = new HashMap<>(LIDAR);
        all.putAll(options);
        return Simulation.of(world, 1, all);
    }
}
