package org.cairn.lib.places;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.cairn.api.geometry.Pose;
import org.cairn.api.sensor.PosedScan;
import org.cairn.lib.scans.PointCloud;
import org.cairn.lib.scans.Surface;
import org.cairn.testing.Hall;
import org.junit.jupiter.api.Test;

class PlaceIndexTest {
    private static final int HALLS = 40;
    private static final List<Keypoints> PLACES = IntStream.range(0, HALLS)
            .mapToObj(hall -> describe(hall, 0, Pose.IDENTITY))
            .toList();

    @Property(tries = 20, seed = "1")
    void findsAPlaceFromOtherScansInAnyFrame(@ForAll long seed) {
        Random random = new Random(seed);
        int hall = random.nextInt(HALLS);
        Pose frame = new Pose(random.nextGaussian(0, 3), random.nextGaussian(0, 3), random.nextDouble(7));

        PlaceIndex.Candidate best =
                index().lookUp(describe(hall, 14, frame), place -> true).get(0);

        assertThat(best.place()).isEqualTo(hall);
        assertThat(Hall.gap(best.pose(), frame)).isLessThan(0.25);
    }

    @Test
    void leavesOutWhatIsRemovedOrNotAllowed() {
        PlaceIndex index = index();
        Keypoints query = describe(3, 14, Pose.IDENTITY);
        assertThat(index.lookUp(query, place -> place != 3)).noneMatch(found -> found.place() == 3);

        index.remove(3);
        index.add(77, PLACES.get(5));
        assertThat(index.lookUp(query, place -> true)).noneMatch(found -> found.shared() > query.size() / 3);

        index.add(78, PLACES.get(3));
        assertThat(index.lookUp(query, place -> true).get(0).place()).isEqualTo(78);
    }

    @Test
    void givesEveryCopyOfAPlace() {
        PlaceIndex index = index();
        index.add(99, PLACES.get(3));

        assertThat(index.lookUp(describe(3, 14, Pose.IDENTITY), place -> true))
                .extracting(PlaceIndex.Candidate::place)
                .contains(3, 99);
    }

    private static PlaceIndex index() {
        PlaceIndex index = new PlaceIndex();
        IntStream.range(0, HALLS).forEach(hall -> index.add(hall, PLACES.get(hall)));
        return index;
    }

    /** 8 m of a hall's lane from a step on, seen from a frame. */
    private static Keypoints describe(int seed, int first, Pose frame) {
        Hall hall = Hall.furnished(seed);
        List<PosedScan> scans = IntStream.iterate(first, step -> step < first + 64, step -> step + 4)
                .mapToObj(step -> new PosedScan(hall.scan(step, Hall.lane(step), null), frame.between(Hall.lane(step))))
                .toList();
        return new Keypoints(new Surface(PointCloud.of(scans, 0.1)));
    }
}
