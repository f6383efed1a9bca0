package org.cairn.sensors.scip;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.cairn.api.sensor.Fan;
import org.cairn.api.sensor.RangeFinder;
import org.cairn.api.sensor.Reading;
import org.cairn.api.sensor.Sweep;
import org.cairn.lib.live.Device;
import org.cairn.lib.live.DeviceClock;
import org.cairn.lib.live.Endpoint;
import org.cairn.lib.live.Link;
import org.cairn.lib.live.Mounting;
import org.cairn.lib.text.Failures;
import org.jspecify.annotations.Nullable;

/** Asks the scanner for its geometry, starts an endless measurement, and delivers the sweeps. */
final class Hokuyo implements Device {
    private static final double REPLY_SECONDS = 2;
    /** The motor may have to get up to speed first. */
    private static final double START_SECONDS = 10;

    private static final double SILENCE_SECONDS = 3;
    private static final int STAMP_CHARACTERS = 4;
    private static final int STAMP_MASK = (1 << 24) - 1;
    private static final int RANGE_CHARACTERS = 3;
    private static final int MAX_STEP = 9999;
    /** Smaller values are not millimetres but error codes. */
    private static final int LEAST_RANGE = 20;

    private static final int NO_STAMP = -1;

    private final Endpoint endpoint;
    private final ScipOptions options;
    private final DeviceClock clock = new DeviceClock();
    private @Nullable Link link;
    private @Nullable RangeFinder finder;
    private String measure = "";
    private int previousMillis = NO_STAMP;

    Hokuyo(Endpoint endpoint, ScipOptions options) {
        this.endpoint = endpoint;
        this.options = options;
    }

    @Override
    public void connect() throws IOException, InterruptedException {
        Link opened = new Link(endpoint.open(options.baud()));
        link = opened;
        // The first ends a measurement left running. The second is for scanners that wake up speaking SCIP 1.1.
        ask(opened, "QT");
        ask(opened, "SCIP2.0");
        Reply parameters = ask(opened, "PP");
        finder = finder(parameters);
        require(ask(opened, "BM"), "turn its laser on", "00", "02");
        // Every step by itself, in every revolution, without end.
        measure = String.format(
                Locale.ROOT, "MD%04d%04d01000", parameters.parameter("AMIN"), parameters.parameter("AMAX"));
        require(ask(opened, measure), "start measuring", "00");
        previousMillis = NO_STAMP;
    }

    @Override
    public Reading read() throws IOException, InterruptedException {
        Link open = Objects.requireNonNull(link);
        RangeFinder geometry = Objects.requireNonNull(finder);
        open.expect("scans", previousMillis == NO_STAMP ? START_SECONDS : SILENCE_SECONDS);
        Reply reply = Reply.after(measure, open);
        String data = reply.data().orElse("");
        float[] ranges = new float[geometry.beams().count()];
        if (!reply.status().isEmpty() && !reply.status().equals("99")) {
            return new Reading.Dropped("device_error");
        }
        if (reply.status().isEmpty() || data.length() != STAMP_CHARACTERS + RANGE_CHARACTERS * ranges.length) {
            return new Reading.Dropped("bad_checksum");
        }
        for (int beam = 0; beam < ranges.length; beam++) {
            int millimetres = Reply.decode(data, STAMP_CHARACTERS + RANGE_CHARACTERS * beam, RANGE_CHARACTERS);
            ranges[beam] = millimetres < LEAST_RANGE ? Float.NaN : millimetres / 1000f;
        }
        return new Reading.Ranges(
                stamp(Reply.decode(data, 0, STAMP_CHARACTERS)) - geometry.sweepSeconds(),
                new Sweep(geometry, ranges),
                null);
    }

    @Override
    public void disconnect() {
        if (link != null) {
            link.close(command("QT"));
            link = null;
        }
    }

    /** The scanner's counter wraps after 4.7 hours. */
    private double stamp(int millis) {
        double interval = ((millis - previousMillis) & STAMP_MASK) / 1000.0;
        boolean follows = previousMillis != NO_STAMP && interval < START_SECONDS;
        previousMillis = millis;
        return clock.advance(follows ? interval : Double.NaN);
    }

    private RangeFinder finder(Reply reply) throws IOException {
        int first = reply.parameter("AMIN");
        int last = reply.parameter("AMAX");
        int stepsPerTurn = reply.parameter("ARES");
        int turnsPerMinute = reply.parameter("SCAN");
        int least = reply.parameter("DMIN");
        int most = reply.parameter("DMAX");
        if (first >= last || last > MAX_STEP || last - first > stepsPerTurn || turnsPerMinute == 0 || least >= most) {
            throw new IOException("the scanner's parameters contradict each other");
        }
        double step = 2 * Math.PI / stepsPerTurn;
        Fan fan = Mounting.of(
                        options.mountXMetres(), options.mountYMetres(), options.mountYawDegrees(), options.upsideDown())
                .fan((first - reply.parameter("AFRT")) * step, step, last - first + 1);
        return new RangeFinder("hokuyo", fan, least / 1000.0, most / 1000.0, 60.0 / turnsPerMinute / stepsPerTurn);
    }

    private static Reply ask(Link link, String command) throws IOException, InterruptedException {
        link.port().write(command(command));
        link.expect("SCIP reply", REPLY_SECONDS);
        return Reply.after(command, link);
    }

    private static void require(Reply reply, String what, String... goodStatuses) throws IOException {
        if (!List.of(goodStatuses).contains(reply.status())) {
            throw new IOException("the scanner does not " + what + " (status " + Failures.quote(reply.status()) + ")");
        }
    }

    private static byte[] command(String text) {
        return (text + "\n").getBytes(StandardCharsets.US_ASCII);
    }
}
