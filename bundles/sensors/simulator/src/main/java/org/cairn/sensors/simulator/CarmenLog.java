package org.cairn.sensors.simulator;

import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Objects;
import org.cairn.api.geometry.Pose;
import org.cairn.api.sensor.Fan;
import org.cairn.api.sensor.RangeFinder;
import org.cairn.api.sensor.Reading;
import org.cairn.api.sensor.Ring;
import org.cairn.api.sensor.Sweep;
import org.cairn.lib.text.TextWriter;

/** Writes a run as a CARMEN log. */
final class CarmenLog {
    private final TextWriter rows;
    private final boolean paired;

    /** Unless sweeps are {@code paired} with odometry their lines hold no poses, and PARAM lines give the mounts. */
    CarmenLog(OutputStream out, List<RangeFinder> finders, boolean paired) throws IOException {
        this.paired = paired;
        rows = new TextWriter(out);
        rows.text("# CARMEN log of a robot simulated by Cairn").endRow();
        for (RangeFinder finder : finders) {
            if (finder.beams() instanceof Ring) {
                end(rows.text("PARAM robot_max_sonar").exact(finder.maxRange()), 0);
            } else if (finder.secondsPerBeam() != 0) {
                end(rows.text("PARAM laser_seconds_per_beam").fixed(finder.secondsPerBeam(), 12), 0);
            }
            if (!paired && finder.beams() instanceof Fan fan && !fan.mount().equals(Pose.IDENTITY)) {
                String param = "PARAM robot_" + finder.name() + "laser_";
                end(rows.text(param + "offset").fixed(fan.mount().x(), 6), 0);
                end(rows.text(param + "side_offset").fixed(fan.mount().y(), 6), 0);
                end(rows.text(param + "angular_offset").fixed(fan.mount().theta(), 9), 0);
            }
        }
    }

    void write(Moment moment, List<Reading> readings) throws IOException {
        Pose odometry = Objects.requireNonNullElse(moment.odometry(), Pose.IDENTITY);
        end(rows.text("TRUEPOS").pose(moment.truth(), 6).pose(odometry, 6), moment.stamp());
        for (Reading reading : readings) {
            if (reading instanceof Reading.Odometry sample) {
                end(rows.text("ODOM").pose(sample.pose(), 6).text("0 0 0"), sample.stamp());
            } else if (reading instanceof Reading.Compass sample) {
                end(rows.text("COMPASS").fixed(sample.heading(), 6), sample.stamp());
            }
        }
        RangeFinder finder = moment.sweep().finder();
        if (finder.beams() instanceof Fan fan) {
            rows.text((paired ? "ROBOTLASER" : "RAWLASER") + (finder.name().equals("front") ? 1 : 2))
                    .integer(0);
            rows.fixed(fan.firstAngle(), 9)
                    .fixed(fan.step() * (fan.count() - 1), 9)
                    .fixed(fan.step(), 9);
            ranges(rows.exact(finder.maxRange()).text("0.01 0"), moment.sweep());
            rows.integer(0);
            if (paired) {
                rows.pose(odometry.compose(fan.mount()), 6).pose(odometry, 6).text("0 0 0 0 0");
            }
        } else if (finder.beams() instanceof Ring ring) {
            ranges(rows.text("SONAR").fixed(ring.cone(), 6), moment.sweep());
            for (Pose mount : ring.mounts()) {
                rows.pose(mount, 6);
            }
        }
        end(rows, moment.stamp());
    }

    void flush() throws IOException {
        rows.flush();
    }

    private static void ranges(TextWriter row, Sweep sweep) throws IOException {
        row.integer(sweep.count());
        for (int beam = 0; beam < sweep.count(); beam++) {
            row.fixed(Math.min(sweep.range(beam), sweep.finder().maxRange()), 3);
        }
    }

    private static void end(TextWriter row, double stamp) throws IOException {
        row.fixed(stamp, 6).text("simulator").fixed(stamp, 6).endRow();
    }
}
