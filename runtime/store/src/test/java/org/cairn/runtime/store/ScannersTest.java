package org.cairn.runtime.store;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import org.cairn.api.geometry.Pose;
import org.cairn.api.map.MapBuilder;
import org.cairn.api.map.MapView;
import org.cairn.api.map.Node;
import org.cairn.api.map.Placement;
import org.cairn.api.map.Recording;
import org.cairn.api.sensor.Fan;
import org.cairn.api.sensor.RangeFinder;
import org.cairn.api.sensor.Scan;
import org.cairn.api.sensor.Sweep;
import org.cairn.runtime.mapper.SavedMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sqlite.SQLiteConfig;

class ScannersTest {
    @Test
    void aFanThatVariesKeepsOneRowAndReadsBackExactly(@TempDir Path folder) throws SQLException {
        MapBuilder map = MapView.EMPTY.toBuilder()
                .add(new Recording(0, "robot", 0))
                .put(new Node(0, Node.Kind.KEYFRAME, 0, false), Pose.IDENTITY);
        for (int i = 0; i < 50; i++) {
            RangeFinder finder = new RangeFinder(
                    "front", new Fan(Pose.IDENTITY, 0.001 * i, 0.02 + 1e-5 * i, 200 + i % 3), 0, 8, 1e-4 + 1e-7 * i);
            map.put(
                    new Scan(i, 0, i, new Sweep(finder, new float[200 + i % 3]), null, Double.NaN, Pose.IDENTITY),
                    new Placement(0, Pose.IDENTITY));
        }
        MapView view = map.build();
        Path file = folder.resolve(MapFile.NAME);
        MapFile.write(new SavedMap(view, List.of()), file);
        assertThat(MapFile.read(file).view().since(view).scans()).isEmpty();
        try (Connection database = MapFile.open(file, new SQLiteConfig())) {
            assertThat(MapReader.scanners(database)).hasSize(1);
        }
    }
}
