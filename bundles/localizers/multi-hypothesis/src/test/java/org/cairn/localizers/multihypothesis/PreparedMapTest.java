package org.cairn.localizers.multihypothesis;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.cairn.api.geometry.Covariance;
import org.cairn.api.geometry.Pose;
import org.cairn.api.map.Grid;
import org.cairn.api.map.MapView;
import org.cairn.formats.rosmap.OccupancyGrid;
import org.cairn.lib.scans.PointCloud;
import org.cairn.testing.Hall;
import org.junit.jupiter.api.Test;

class PreparedMapTest {
    private static final Covariance ROUGH = Covariance.ofSigmas(0.1, 0.1, 0.05);

    @Property(tries = 20, seed = "1")
    void distancesAreWithinTheChamfersError(@ForAll long seed) {
        Random random = new Random(seed);
        Grid grid = new Grid(
                30, 30, 0.05, Pose.IDENTITY, index -> random.nextInt(100) == 0 ? Grid.Cell.OCCUPIED : Grid.Cell.FREE);
        DistanceField field = new DistanceField(grid);
        for (int cell = 0; cell < 900; cell++) {
            double exact = DistanceField.MAX_METRES;
            for (int other = 0; other < 900; other++) {
                if (grid.cell(other % 30, other / 30) == Grid.Cell.OCCUPIED) {
                    exact = Math.min(
                            exact,
                            0.05
                                    * Math.hypot(
                                            cell % 30 - other % 30,
                                            Math.floorDiv(cell, 30) - Math.floorDiv(other, 30)));
                }
            }
            assertThat(field.metres((cell % 30 + 0.5) * 0.05, (Math.floorDiv(cell, 30) + 0.5) * 0.05))
                    .isBetween(0.99 * exact, 1.1 * exact);
        }
    }

    @Property(tries = 50, seed = "1")
    void facesLieOnAWallOfAnyDirectionAndThickness(@ForAll long seed) {
        Random random = new Random(seed);
        Pose wall = new Pose(2, 2, random.nextDouble(7));
        double thickness = random.nextDouble(0.08, 1);
        PointCloud faces = WallFaces.of(new Grid(80, 80, 0.05, Pose.IDENTITY, index -> {
            double out = wall.between(new Pose((index % 80 + 0.5) * 0.05, (Math.floorDiv(index, 80) + 0.5) * 0.05, 0))
                    .x();
            return out > 0.025 ? Grid.Cell.FREE : out > 0.025 - thickness ? Grid.Cell.OCCUPIED : Grid.Cell.UNKNOWN;
        }));
        List<Pose> middle = IntStream.range(0, faces.size())
                .filter(face -> faces.weight(face) == 1)
                .mapToObj(face -> wall.between(
                        new Pose(faces.x(face), faces.y(face), Math.atan2(faces.normalY(face), faces.normalX(face)))))
                .filter(face -> Math.abs(face.y()) < 1.4)
                .toList();
        assertThat(middle)
                .hasSizeGreaterThan(15)
                .allMatch(face -> Math.abs(face.x()) < 0.075 && Math.abs(face.theta()) < 0.15);
    }

    @Property(tries = 3, seed = "1")
    void eachSearchFindsTheRobotByItself(@ForAll long seed) {
        Hall hall = Hall.furnished(seed);
        Grid grid = OccupancyGrid.of(hall.record(MapView.EMPTY, Hall.STEPS_PER_LAP, Hall::lane))
                .image()
                .toGrid();
        PreparedMap map = new PreparedMap(grid, 0.08);
        Trail trail = new Trail();
        for (int step = 0; step <= 60; step++) {
            trail.add(Hall.lane(0).between(Hall.lane(1)), Returns.of(hall.scan(step, Hall.lane(step), null)));
        }
        Returns latest = Returns.of(hall.scan(60, Hall.lane(60), null));
        Pose truth = grid.origin().between(Hall.lane(60));
        for (List<Pose> found : List.of(new WallSearch(map).find(latest), map.places.find(trail))) {
            assertThat(found.stream().limit(10))
                    .anyMatch(pose -> Hall.gap(
                                    map.corrected(new Estimate(pose, ROUGH), latest)
                                            .pose(),
                                    truth)
                            < 0.05);
        }
    }

    @Test
    void aBeamThroughAWallCountsForMoreThanOneThatIsCutShort() {
        Grid grid = new Grid(
                200, 200, 0.05, Pose.IDENTITY, index -> index % 200 == 100 ? Grid.Cell.OCCUPIED : Grid.Cell.FREE);
        BeamModel model = new PreparedMap(grid, 0.08).model;
        PointCloud.Builder points = new PointCloud.Builder();
        IntStream.range(-2, 3).forEach(i -> points.add(3, 0.5 * i, -1, 0, 1));
        Returns returns = new Returns(points.build(), new BitSet(), Pose.IDENTITY);
        BeamModel.Fit onWall = model.fit(returns, new Pose(2.02, 5, 0));
        BeamModel.Fit hidden = model.fit(returns, new Pose(1, 5, 0));
        BeamModel.Fit through = model.fit(returns, new Pose(3, 5, 0));
        assertThat(onWall.nats()).isPositive();
        assertThat(hidden.contradiction()).isZero();
        assertThat(through.contradiction()).isPositive();
        assertThat(through.nats()).isLessThan(3 * hidden.nats()).isNegative();
    }
}
