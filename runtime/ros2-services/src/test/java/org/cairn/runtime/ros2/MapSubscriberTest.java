package org.cairn.runtime.ros2;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.BufferUnderflowException;
import java.util.Random;
import org.cairn.api.geometry.Pose;
import org.cairn.api.map.Grid;
import org.cairn.api.plugin.InputException;
import org.cairn.lib.ros.Fields;
import org.cairn.testing.Damage;
import org.cairn.testing.RosBytes;
import org.junit.jupiter.api.Test;

class MapSubscriberTest {
    private static final byte[] MAP = new RosBytes(true)
            .header(1, "map")
            .time(1)
            .floats(0.05)
            .number(3, 4)
            .number(2, 4)
            .doubles(1, 2, 0, 0, 0, 1, 1)
            .sized(new byte[] {0, 100, -1, 50, 10, 70})
            .toArray();

    @Test
    void readsCellsByTheirChanceOfBeingOccupied() {
        Grid.Cell[] cells = {
            Grid.Cell.FREE, Grid.Cell.OCCUPIED, Grid.Cell.UNKNOWN, Grid.Cell.UNKNOWN, Grid.Cell.FREE, Grid.Cell.OCCUPIED
        };
        Grid read = MapSubscriber.read(Fields.cdr(MAP), "map");
        assertThat(read).isEqualTo(new Grid(3, 2, 0.05, read.origin(), index -> cells[index]));
        assertThat(read.origin().between(new Pose(1, 2, Math.PI / 2)).theta()).isCloseTo(0, within(1e-9));
        assertThatThrownBy(() -> MapSubscriber.read(Fields.cdr(MAP), "world")).hasMessageContaining("global_frame_id");
    }

    @Test
    void refusesWhatIsDamagedAndBelievesNoSize() {
        Random random = new Random(1);
        int refused = 0;
        for (int trial = 0; trial < 20_000; trial++) {
            try {
                Grid read = MapSubscriber.read(Fields.cdr(Damage.to(MAP, random)), "map");
                assertThat(read.width() * read.height()).isLessThanOrEqualTo(MAP.length);
            } catch (InputException | BufferUnderflowException refusal) {
                refused++;
            }
        }
        assertThat(refused).isBetween(5000, 19_000);
    }
}
