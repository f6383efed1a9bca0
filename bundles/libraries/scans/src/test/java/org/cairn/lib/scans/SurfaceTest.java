package org.cairn.lib.scans;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.cairn.api.geometry.Pose;
import org.cairn.api.sensor.Fan;
import org.cairn.api.sensor.PosedScan;
import org.cairn.api.sensor.RangeFinder;
import org.cairn.api.sensor.Scan;
import org.cairn.api.sensor.Sweep;
import org.cairn.testing.Hall;
import org.junit.jupiter.api.Test;

class SurfaceTest {
    @Property(tries = 30, seed = "1")
    void theNearestFacingPointIsThatOfBruteForce(@ForAll long seed) {
        Random random = new Random(seed);
        PointCloud cloud = new PointCloud(400);
        for (int i = 0; i < 400; i++) {
            cloud.add(random.nextDouble(-7, 7), random.nextDouble(-7, 7), Math.cos(i), Math.sin(i), 1);
        }
        Neighbours neighbours = new Neighbours(cloud);
        for (int trial = 0; trial < 50; trial++) {
            double x = random.nextDouble(-8, 8);
            double y = random.nextDouble(-8, 8);
            double radius = random.nextDouble(0.1, 6);
            int expected = Neighbours.NONE;
            double least = radius;
            for (int i = 0; i < cloud.size(); i++) {
                double distance = Math.hypot(cloud.x(i) - x, cloud.y(i) - y);
                if (distance < least && cloud.normalX(i) > 0.7) {
                    least = distance;
                    expected = i;
                }
            }
            assertThat(neighbours.nearestFacing(x, y, 1, 0, radius)).isEqualTo(expected);
        }
    }

    @Test
    void normalsFaceTheScanner() {
        PointCloud cloud = PointCloud.of(Hall.corridor().query(Pose.IDENTITY), CloudCache.SPACING_METRES);

        assertThat(IntStream.range(0, cloud.size()).filter(i -> Math.abs(cloud.x(i)) < 4))
                .hasSizeGreaterThan(50)
                .allMatch(i -> cloud.normalY(i) * Math.signum(cloud.y(i)) < -0.98 && cloud.weight(i) > 0.7);
    }

    @Test
    void seeingAWallAgainSharpensItWithoutAddingPatches() {
        List<PosedScan> scans = IntStream.range(0, 16)
                .mapToObj(i -> new PosedScan(Hall.corridor().scan(i, Pose.IDENTITY, null), Pose.IDENTITY))
                .toList();

        PointCloud once = new Surface(PointCloud.of(scans.subList(0, 1), 0)).patches();
        PointCloud often = new Surface(PointCloud.of(scans, 0)).patches();

        assertThat(often.size()).isLessThan(once.size() * 3 / 2);
        assertThat(roughness(often)).isLessThan(roughness(once) / 2);
    }

    @Test
    void theTwoFacesOfAThinWallStayApart() {
        PointCloud faces = new PointCloud(2);
        faces.add(0, 0, -1, 0, 1);
        faces.add(0.02, 0, 1, 0, 1);

        assertThat(new Surface(faces).patches().size()).isEqualTo(2);
    }

    private static double roughness(PointCloud walls) {
        return IntStream.range(0, walls.size())
                .mapToDouble(i -> Math.abs(Math.abs(walls.y(i)) - 1.2))
                .average()
                .orElseThrow();
    }

    @Test
    void keepsMoreDetailOfAScanThatSeesLittle() {
        assertThat(pointsOnCircle(2)).as("12.6 m of wall at 10 cm").isBetween(110, 126);
        assertThat(pointsOnCircle(0.5f)).as("3.1 m of wall at 5 cm").isBetween(55, 63);
    }

    private static int pointsOnCircle(float radius) {
        float[] ranges = new float[360];
        Arrays.fill(ranges, radius);
        RangeFinder finder = new RangeFinder("lidar", new Fan(Pose.IDENTITY, 0, Math.toRadians(1), 360), 0, 5, 0);
        Scan scan = new Scan(0, 0, 0, new Sweep(finder, ranges), null, Double.NaN, Pose.IDENTITY);
        return PointCloud.of(scan, 0.1).size();
    }
}
