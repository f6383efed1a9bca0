package org.cairn.runtime.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.cairn.api.map.MapView;
import org.cairn.api.map.Recording;
import org.cairn.api.sensor.Scan;
import org.cairn.runtime.mapper.Provenance;
import org.cairn.runtime.mapper.SavedMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sqlite.SQLiteConfig;

/**
 * Every release opens this simulated map of two recordings, whole. Never regenerate it. The sums were taken from the
 * file's own tables, and from the report and trajectory of the run that wrote it.
 */
class VersionOneTest {
    @Test
    void theFirstFormatOpensWhole(@TempDir Path folder) throws IOException {
        Path file = copy(folder);
        SavedMap map = MapFile.read(file);
        MapView view = map.view();

        assertThat(view.recordings())
                .containsExactly(new Recording(0, "sim:loop", 0), new Recording(1, "sim:loop", 120));
        assertThat(List.of(view.scanCount(), view.nodeCount(), view.constraintCount()))
                .containsExactly(160, 62, 69);
        assertThat(view.chi2()).isCloseTo(1.432354466, within(1e-8));
        assertThat(sum(view, scan -> view.scanPose(scan.index()).x())).isCloseTo(659.7319, within(1e-3));
        assertThat(sum(view, Scan::stamp)).isEqualTo(163960.0);
        assertThat(sum(
                        view,
                        scan -> scan.odometry() == null ? 0 : scan.odometry().x()))
                .isCloseTo(655.111752, within(1e-5));
        assertThat(sum(view, scan -> Double.isNaN(scan.compass()) ? 0 : scan.compass()))
                .isCloseTo(9.047699, within(1e-5));
        assertThat(sum(
                        view,
                        scan -> IntStream.range(0, scan.beamCount())
                                .filter(scan::hit)
                                .mapToDouble(scan::range)
                                .sum()))
                .isCloseTo(26158.2972, within(1e-3));
        assertThat(map.history())
                .hasSize(12)
                .contains(new Provenance(
                        0, "sensor", "simulator", "1.0.0", Map.of("beams", "61", "scansPerSecond", "2")));
    }

    @Test
    void itIsMigratedWhenItIsFirstWrittenTo(@TempDir Path folder) throws IOException, SQLException {
        Path file = copy(folder);
        SavedMap old = MapFile.read(file);
        Scan raw = old.view().scan(7);
        Scan filtered = raw.withSweep(old.view().scan(8).sweep());
        SavedMap next = new SavedMap(
                old.view().toBuilder()
                        .put(filtered, old.view().placement(7))
                        .putRaw(raw)
                        .build(),
                old.history());
        try (Connection database = MapFile.open(file, new SQLiteConfig())) {
            assertThat(Schema.hasRawScans(database)).isFalse();
            new MapWriter(database, old).update(next);
        }
        MapView view = MapFile.read(file).view();
        assertThat(List.of(view.scan(7), view.rawScan(7))).containsExactly(filtered, raw);
        assertThat(view.since(old.view()).scans()).containsExactly(7);
        assertThat(view.chi2()).isEqualTo(old.view().chi2());
    }

    private Path copy(Path folder) throws IOException {
        Path file = folder.resolve("map.cairn");
        try (InputStream fixture = getClass().getResourceAsStream("/version-1.cairn")) {
            Files.copy(fixture, file);
        }
        return file;
    }

    private static double sum(MapView view, ToDoubleFunction<Scan> value) {
        return IntStream.range(0, view.scanCount())
                .mapToObj(view::scan)
                .mapToDouble(value)
                .sum();
    }
}
