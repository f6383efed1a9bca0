package org.cairn.sensors.dpslamlog;

import java.io.IOException;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.cairn.api.geometry.Pose;
import org.cairn.api.plugin.InputException;
import org.cairn.api.plugin.Sensor;
import org.cairn.api.plugin.Source;
import org.cairn.api.sensor.Beams;
import org.cairn.api.sensor.Fan;
import org.cairn.api.sensor.RangeFinder;
import org.cairn.api.sensor.Reading;
import org.cairn.api.sensor.Sweep;
import org.cairn.lib.text.Failures;
import org.cairn.lib.text.TextParts;
import org.cairn.lib.text.TextReader;
import org.jspecify.annotations.Nullable;

/** Pairs each Laser line, whose beams span half a circle, with the Odometry line before it. There are no stamps. */
final class DpSlamLogSensor implements Sensor {
    private final DpSlamLogOptions options;
    private final Consumer<String> warnings;
    private @Nullable TextParts rows;
    private @Nullable RangeFinder finder;
    private @Nullable Pose odometry;

    DpSlamLogSensor(DpSlamLogOptions options, Consumer<String> warnings) {
        this.options = options;
        this.warnings = warnings;
    }

    @Override
    public void start(Source source) throws IOException {
        start(List.of(source));
    }

    @Override
    public void start(List<Source> parts) throws IOException {
        rows = new TextParts(parts, warnings);
    }

    @Override
    public @Nullable Reading read() throws IOException {
        TextParts log = Objects.requireNonNull(rows, "The sensor has not been started");
        for (TextReader row = log.nextRow(); row != null; row = log.nextRow()) {
            try {
                if (row.is(0, "Laser")) {
                    return laser(row);
                } else if (row.is(0, "Odometry")) {
                    row.requireFields(4, "an Odometry line");
                    odometry = row.pose(1);
                } else if (!row.isFirstRow()) {
                    throw row.error(Failures.quote(row.text(0)) + " is neither Odometry nor Laser");
                }
            } catch (InputException failure) {
                if (!row.isTitle()) {
                    row.forgiveIfCutShort(failure);
                    if (row.is(0, "Laser")) {
                        return new Reading.Dropped("cut_short");
                    }
                }
            }
        }
        return null;
    }

    @Override
    public boolean isLive() {
        return false;
    }

    @Override
    public void close() {
        if (rows != null) {
            rows.close();
        }
    }

    private Reading laser(TextReader row) {
        int count = row.count(1, Beams.MAX_COUNT, "beams");
        row.requireFields(2 + count, "a Laser line of " + count + " beams");
        float[] ranges = new float[count];
        row.anyNumbers(2, ranges);
        if (finder == null || finder.beams().count() != count) {
            Pose mount = new Pose(options.laserOffsetMetres(), 0, 0);
            Fan fan = new Fan(mount, -Math.PI / 2, Math.PI / Math.max(1, count - 1), count);
            finder = new RangeFinder("laser", fan, 0, options.maxRangeMetres(), 0);
        }
        return new Reading.Ranges(Double.NaN, new Sweep(finder, ranges), odometry);
    }
}
