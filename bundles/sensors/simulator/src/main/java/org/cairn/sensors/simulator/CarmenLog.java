package org.cairn.sensors.simulator;

import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Objects;
import org.cairn.api.geometry.Pose;
import org.cairn.api.sensor.Fan;
import org.cairn.api.sensor.RangeFinder;
import org.cairn.api.sensor.Ring;
import org.cairn.api.sensor.Sweep;
import org.cairn.lib.text.TextWriter;

/** Writes a run as a CARMEN log. */
final class CarmenLog {
    private final TextWriter rows;

    CarmenLog(OutputStream out, List<RangeFinder> finders) throws IOException {
        rows = new TextWriter(out);
        rows.text("# CARMEN log of a robot simulated by Cairn").endRow();
        for (RangeFinder finder : finders) {
            if (finder.beams() instanceof Ring) {
                end(rows.text("PARAM robot_max_sonar").exact(finder.maxRange()), 0);
            } else if (finder.secondsPerBeam() != 0) {
                end(rows.text("PARAM laser_seconds_per_beam").fixed(finder.secondsPerBeam(), 12), 0);
            }
        }
    }

    void write(Moment moment) throws IOException {
        Pose odometry = Objects.requireNonNullElse(moment.odometry(), Pose.IDENTITY);
        end(rows.text("TRUEPOS").pose(moment.truth(), 6).pose(odometry, 6), moment.stamp());
        if (moment.odometry() != null) {
            end(rows.text("ODOM").pose(odometry, 6).text("0 0 0"), moment.stamp());
        }
        if (!Double.isNaN(moment.compass())) {
            end(rows.text("COMPASS").fixed(moment.compass(), 6), moment.stamp());
        }
        RangeFinder finder = moment.sweep().finder();
        if (finder.beams() instanceof Fan fan) {
            rows.text(finder.name().equals("front") ? "ROBOTLASER1" : "ROBOTLASER2")
                    .integer(0);
            rows.fixed(fan.firstAngle(), 9)
                    .fixed(fan.step() * (fan.count() - 1), 9)
                    .fixed(fan.step(), 9);
            ranges(rows.exact(finder.maxRange()).text("0.01 0"), moment.sweep());
            rows.integer(0)
                    .pose(odometry.compose(fan.mount()), 6)
                    .pose(odometry, 6)
                    .text("0 0 0 0 0");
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
