package org.cairn.sensors.simulator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.cairn.api.geometry.Pose;
import org.cairn.formats.rosmap.GridImage;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GridScoreTest {
    /** Two rooms of 10 × 10 m, of which the grid has the first. */
    @ParameterizedTest
    @CsvSource({"0.9, 0.5", "0.3, 0.98"})
    void aRoomCountsOnlyIfTheRobotFitsThroughItsDoor(double doorMetres, double share) {
        List<Segment> walls = new ArrayList<>(
                Segment.around(List.of(new Point(0, 0), new Point(20, 0), new Point(20, 10), new Point(0, 10))));
        walls.add(new Segment(new Point(10, 0), new Point(10, 5)));
        walls.add(new Segment(new Point(10, 5 + doorMetres), new Point(10, 10)));
        byte[] cells = new byte[199 * 199];
        Arrays.fill(cells, GridImage.FREE);
        GridScore score =
                new GridScore(new GridImage(199, 199, 0.05, new Pose(-4.975, -4.975, 0), cells), new Pose(5, 5, 0));

        assertThat(score.freeShare(walls)).isCloseTo(share, within(0.015));
        assertThat(score.coveredShare(walls)).isCloseTo(share, within(0.015));
    }
}
