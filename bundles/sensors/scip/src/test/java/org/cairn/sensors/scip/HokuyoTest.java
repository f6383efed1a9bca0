package org.cairn.sensors.scip;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.cairn.api.plugin.Options;
import org.cairn.api.sensor.Reading;
import org.cairn.api.sensor.Sweep;
import org.cairn.lib.live.Port;
import org.cairn.testing.Damage;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

class HokuyoTest {
    /** The parameter lines, with their check characters, are those that a URG-04LX sends. */
    private static final String START = """
            QT
            00P

            SCIP2.0
            0Ee

            PP
            00P
            MODL:URG-04LX(Hokuyo Automatic Co.,Ltd.);N
            DMIN:20;4
            DMAX:5600;_
            ARES:1024;\\
            AMIN:44;7
            AMAX:725;o
            AFRT:384;6
            SCAN:600;e

            BM
            02R

            MD0044072501000
            00P

            """;

    private final ByteArrayOutputStream sent = new ByteArrayOutputStream();

    @Test
    void decodesValuesThatStraddleLines() throws Exception {
        Sweep sweep = ((Reading.Ranges) readings(START + scan(0)).get(0)).sweep();
        assertThat(sent.toString(StandardCharsets.US_ASCII)).isEqualTo("QT\nSCIP2.0\nPP\nBM\nMD0044072501000\n");
        assertThat(sweep.finder().beams().angle(384 - 44)).isCloseTo(0, within(1e-12));
        assertThat(sweep.finder().beams().angle(640 - 44)).isCloseTo(Math.PI / 2, within(1e-12));
        assertThat(sweep.range(0)).as("an error code").isNaN();
        assertThat(IntStream.range(1, 682).filter(beam -> sweep.range(beam) != 5.432f))
                .isEmpty();
    }

    @Test
    void keepsItsIntervalWhenTheCounterWraps() throws Exception {
        List<Reading> scans = readings(START + scan((1 << 24) - 30) + scan(70));
        assertThat(((Reading.Ranges) scans.get(1)).stamp() - ((Reading.Ranges) scans.get(0)).stamp())
                .isCloseTo(0.1, within(0.003));
    }

    @Test
    void countsADamagedScanAndReadsTheNextAfterNoise() throws Exception {
        List<Reading> readings =
                readings(START + scan(0).replaceFirst("1Dh", "1Di") + "#?\n\n%".repeat(99) + scan(100));
        assertThat(readings).hasSize(2).startsWith(new Reading.Dropped("bad_checksum"));
        assertThat(readings.get(1)).isInstanceOf(Reading.Ranges.class);
    }

    @Test
    @Timeout(120)
    void endsOnWhateverIsDamaged() throws Exception {
        byte[] whole = (START + scan(0)).getBytes(StandardCharsets.ISO_8859_1);
        Random random = new Random(1);
        long delivered = 0;
        for (int trial = 0; trial < 1000; trial++) {
            List<Reading> readings = readings(new String(Damage.to(whole, random), StandardCharsets.ISO_8859_1));
            delivered +=
                    readings.stream().filter(Reading.Ranges.class::isInstance).count();
        }
        assertThat(delivered).isLessThan(50);
    }

    /** 5432 mm is 1Dh, the specification's own example. */
    private static String scan(int millis) {
        StringBuilder stamp = new StringBuilder();
        for (int shift = 18; shift >= 0; shift -= 6) {
            stamp.append((char) ((millis >> shift & 0x3F) + 0x30));
        }
        String data = "007" + "1Dh".repeat(681);
        StringBuilder reply = new StringBuilder("MD0044072501000\n99b\n").append(checked(stamp.toString()));
        for (int at = 0; at < data.length(); at += 64) {
            reply.append(checked(data.substring(at, Math.min(data.length(), at + 64))));
        }
        return reply.append('\n').toString();
    }

    private static String checked(String line) {
        return line + (char) ((line.chars().sum() & 0x3F) + 0x30) + "\n";
    }

    private List<Reading> readings(String stream) throws InterruptedException {
        InputStream in = new ByteArrayInputStream(stream.getBytes(StandardCharsets.ISO_8859_1));
        Hokuyo device = new Hokuyo(baud -> Port.of(in, sent), Options.defaults(ScipOptions.class));
        List<Reading> readings = new ArrayList<>();
        try {
            device.connect();
            while (true) {
                readings.add(device.read());
            }
        } catch (IOException ended) {
            return readings;
        }
    }
}
