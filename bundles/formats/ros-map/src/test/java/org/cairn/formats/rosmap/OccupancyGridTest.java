package org.cairn.formats.rosmap;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.geom.Line2D;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.cairn.api.geometry.Pose;
import org.cairn.api.map.MapBuilder;
import org.cairn.api.map.MapView;
import org.cairn.api.map.Proposal;
import org.cairn.api.map.Recording;
import org.cairn.api.sensor.RangeFinder;
import org.cairn.api.sensor.Ring;
import org.cairn.api.sensor.Sweep;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class OccupancyGridTest {
    @Test
    void drawsWallsOneCellThickWithoutGaps() {
        GridImage image = OccupancyGrid.of(BoxRoom.map(120)).image();
        for (double x = -3.875; x < 3.9; x += 0.05) {
            assertThat(new byte[] {image.cellAt(x, 2.975), image.cellAt(x, 3.025), image.cellAt(x, 3.075)})
                    .as("at x = " + x)
                    .containsExactly(GridImage.FREE, GridImage.OCCUPIED, GridImage.UNKNOWN);
        }
    }

    @Test
    void followsAChangingMapToTheSameCellsAsAFreshDrawing() {
        MapView whole = BoxRoom.map(600);
        OccupancyGrid grid = OccupancyGrid.of(BoxRoom.map(20));
        grid.update(whole);
        assertThat(grid.update(whole)).isEmpty();
        MapView changed = whole.apply(
                Proposal.on(whole).move(30, new Pose(20, 1, 2)).forgetRanges(40).build(), "test");
        assertThat(grid.update(changed)).contains(new Tile(6, 0));
        assertThat(grid.image().cells())
                .isEqualTo(OccupancyGrid.of(changed).image().cells());
        assertThat(grid.image(new Tile(6, 0)).cellAt(20, 1)).isEqualTo(GridImage.FREE);

        grid.update(
                changed.apply(Proposal.on(changed).move(30, whole.estimate(30)).build(), "test"));
        assertThat(grid.image(new Tile(6, 0)).cells()).containsOnly(GridImage.UNKNOWN);
    }

    @Test
    void spreadsASonarEchoOverItsCone() {
        MapBuilder map = MapView.EMPTY.toBuilder().add(new Recording(0, "sonar", 0));
        RangeFinder sonar = new RangeFinder("sonar", new Ring(List.of(Pose.IDENTITY), 0.4), 0, 6, 0);
        BoxRoom.add(map, 0, new Sweep(sonar, new float[] {3.02f}), Pose.IDENTITY);
        GridImage image = OccupancyGrid.of(map.build()).image();
        assertThat(new byte[] {
                    image.cellAt(2, 0.3), image.cellAt(2, 0.6), image.cellAt(2.98, 0.48), image.cellAt(2.98, -0.48)
                })
                .containsExactly(GridImage.FREE, GridImage.UNKNOWN, GridImage.OCCUPIED, GridImage.OCCUPIED);
    }

    @ParameterizedTest
    @ValueSource(doubles = {6e3, 1e9, 1e300})
    void leavesOutAWildPoseAndSaysSo(double wild) throws IOException {
        MapView room = BoxRoom.map(30);
        MapView view =
                room.apply(Proposal.on(room).move(0, new Pose(wild, -wild, 0)).build(), "test");
        OccupancyGrid grid = OccupancyGrid.of(view);
        assertThat(grid.image().cells().length).isLessThan(100_000);
        assertThat(grid.warning()).get().asString().contains("scan 0", "limit of 5000 m");
        MapPicture.write(grid.image(), view, List.of(), OutputStream.nullOutputStream());
    }

    @Test
    void coarsensALargeMapToFitTheLimit() {
        MapView room = BoxRoom.map(30);
        OccupancyGrid grid = OccupancyGrid.of(room);
        grid.update(
                room.apply(Proposal.on(room).move(7, new Pose(-4900, 2000, 0)).build(), "test"));
        assertThat(grid.resolution()).isEqualTo(0.8);
        assertThat(grid.warning()).isEmpty();
        assertThat(grid.image().cellAt(-4900, 2000)).isEqualTo(GridImage.FREE);
    }

    @Test
    void aLineTouchesOneCellForEachStepWhicheverTilesItCrosses() {
        Random random = new Random(2);
        for (int trial = 0; trial < 100; trial++) {
            Evidence evidence = new Evidence(new Tile(256, 256));
            double[] at = random.doubles(4, 1, 255).toArray();
            evidence.addLine(at[0], at[1], at[2], at[3], -1);
            byte[] cells = new byte[256 * 256];
            evidence.tiles()
                    .forEach(tile -> evidence.classify(tile, cells, (tile.y() * 256 + tile.x()) * Tile.SIDE, 256));
            double[] offLine = IntStream.range(0, cells.length)
                    .filter(cell -> cells[cell] == GridImage.FREE)
                    .mapToDouble(
                            cell -> Line2D.ptSegDist(at[0], at[1], at[2], at[3], cell % 256 + 0.5, (cell >> 8) + 0.5))
                    .toArray();
            assertThat(offLine).hasSize((int) Math.max(Math.abs(at[2] - at[0]), Math.abs(at[3] - at[1])) + 1);
            assertThat(Arrays.stream(offLine).max().orElseThrow()).isLessThan(0.72);
        }
    }
}
