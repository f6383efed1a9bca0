package org.cairn.sensors.rplidar;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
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
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RplidarTest {
    private static final String HEALTHY = "a55a0300000006000000";
    private static final String STARTED = info(0x18, 16) + "a55a0400000015f401fa00" + "a55a0500004081";

    private final ByteArrayOutputStream sent = new ByteArrayOutputStream();

    @Test
    void startsAndStopsWithTheDocumentedRequests() throws Exception {
        Rplidar device = device(stream(1));
        device.connect();
        device.disconnect();
        assertThat(HexFormat.of().formatHex(sent.toByteArray()))
                .isEqualTo("a525" + "a552" + "a550" + "a559" + "a5f0029402c1" + "a520" + "a5f002000057" + "a525");
    }

    @Test
    void resetsAScannerThatReportsAnError() {
        assertThatThrownBy(device(HexFormat.of().parseHex("a55a0300000006020180"))::connect)
                .hasMessageContaining("error 0x8001");
        assertThat(sent.toByteArray()).endsWith(0xA5, 0x40);
    }

    @Test
    void turnsClockwiseSamplesIntoEvenBeams() throws Exception {
        List<Reading.Ranges> sweeps = sweeps(stream(4));
        assertThat(sweeps).as("those between two ends of a turn").hasSize(2);
        assertThat(sweeps.get(0).sweep().finder().sweepSeconds()).isCloseTo(0.175, within(0.002));
        assertThat(wrongBeams(sweeps)).isZero();
    }

    @Test
    void findsItsStepAgainAfterNoise() throws Exception {
        Random random = new Random(1);
        byte[] clean = stream(60);
        ByteArrayOutputStream noisy = new ByteArrayOutputStream();
        for (int at = 0; at < clean.length; at += 1003) {
            noisy.write(clean, at, Math.min(1003, clean.length - at));
            random.ints(random.nextInt(12)).forEach(noisy::write);
        }
        List<Reading.Ranges> sweeps = sweeps(noisy.toByteArray());
        assertThat(sweeps).hasSize(58);
        assertThat(wrongBeams(sweeps)).as("of 21,000, after 100 bursts").isLessThan(10);
    }

    @Test
    @Timeout(120)
    void endsOnWhateverIsDamaged() throws Exception {
        Random random = new Random(2);
        int delivered = 0;
        for (int trial = 0; trial < 60; trial++) {
            byte[] bytes = stream(4);
            for (int round = 0; round < trial % 10; round++) {
                bytes = Damage.to(bytes, random);
            }
            if (trial % 10 == 9) {
                bytes = Arrays.copyOf(stream(0), 100_000);
                for (int at = stream(0).length; at < bytes.length; at++) {
                    bytes[at] = (byte) random.nextInt();
                }
            }
            List<Reading.Ranges> sweeps = sweeps(bytes);
            assertThat(sweeps).hasSizeLessThanOrEqualTo(2);
            delivered += sweeps.size();
        }
        assertThat(delivered).isGreaterThan(20);
    }

    @Test
    void keepsSamplesWithNoReturnOutOfTheWayOfOthers() throws Exception {
        ByteBuffer bytes = ByteBuffer.wrap(stream(5)).order(ByteOrder.LITTLE_ENDIAN);
        for (int sample = 0; sample < 5 * 350; sample++) {
            int at = stream(0).length + 5 * sample;
            if (sample % 350 % 35 >= 28 && sample % 350 % 35 < 33) {
                bytes.putChar(at + 1, (char) ((bytes.getChar(at + 1) + 5 * 128) % (360 * 128)))
                        .putChar(at + 3, '\0');
            }
        }
        List<Reading.Ranges> sweeps = sweeps(bytes.array());
        Sweep last = sweeps.get(sweeps.size() - 1).sweep();
        for (int beam = 0; beam < last.count(); beam++) {
            double nearestSample = Math.rint(beam * 350.0 / last.count() - 0.3);
            boolean lost = nearestSample % 35 >= 28 && nearestSample % 35 < 33;
            double range = last.range(beam) > 0 ? last.range(beam) : 0;
            if (range > 0 || (nearestSample % 35 != 27 && nearestSample % 35 != 33)) {
                assertThat(range)
                        .as("beam " + beam)
                        .isCloseTo(lost ? 0 : range(last.finder().beams().angle(beam)), within(0.02));
            }
        }
    }

    @ParameterizedTest
    @CsvSource({"LEGACY, 40, a5f0029402c1", "ULTRA, 49, a5f0029402c1", "DENSE, 113, a5a802580255"})
    void startsAndReadsTheExpressModeThatIsRecommended(Capsule format, int model, String motor) throws Exception {
        String settings = "a55a06000000207c0000000300" + "a55a050000002075000000%02x".formatted(format.replyType())
                + "a55a080000002071000000007d0000" + "a55a08000000207400000000190000";
        ByteArrayOutputStream stream = new ByteArrayOutputStream();
        stream.write(HexFormat.of()
                .parseHex(HEALTHY
                        + info(model, 29)
                        + settings
                        + "a55a%02x000040%02x".formatted(format.bytes(), format.replyType())));
        for (int capsule = 0; capsule < 5 * 1440 / format.samples(); capsule++) {
            byte[] bytes = Capsules.encode(format, capsule * format.samples() / 4.0, 0.25, RplidarTest::range);
            bytes[20] ^= (byte) (capsule == 2000 / format.samples() ? 64 : 0);
            stream.write(bytes);
        }
        List<Reading.Ranges> sweeps = sweeps(stream.toByteArray());
        assertThat(HexFormat.of().formatHex(sent.toByteArray())).endsWith(motor + "a58205030000000021");
        assertThat(sweeps).hasSizeGreaterThanOrEqualTo(3);
        assertThat(wrongBeams(sweeps)).isZero();
        Sweep last = sweeps.get(sweeps.size() - 1).sweep();
        assertThat(IntStream.range(0, last.count())
                        .filter(beam -> last.range(beam) > 0)
                        .count())
                .isGreaterThan(1400);
        assertThat(last.finder().maxRange()).isEqualTo(25);
        assertThat(last.finder().sweepSeconds()).isCloseTo(0.18, within(0.002));
    }

    private static String info(int model, int minorVersion) {
        return "a55a1400000004%02x%02x0100".formatted(model, minorVersion) + "00".repeat(16);
    }

    /** The range in a direction, anticlockwise from the front; left and right differ. */
    private static double range(double radians) {
        return 3 + Math.sin(radians);
    }

    private static long wrongBeams(List<Reading.Ranges> sweeps) {
        return sweeps.stream()
                .map(Reading.Ranges::sweep)
                .flatMapToInt(sweep -> IntStream.range(0, sweep.count())
                        .filter(beam -> Math.abs(sweep.range(beam)
                                        - range(sweep.finder().beams().angle(beam)))
                                > 0.01))
                .count();
    }

    private static byte[] stream(int turns) {
        ByteBuffer bytes = ByteBuffer.allocate((HEALTHY + STARTED).length() / 2 + turns * 350 * 5)
                .order(ByteOrder.LITTLE_ENDIAN);
        bytes.put(HexFormat.of().parseHex(HEALTHY + STARTED));
        for (int sample = 0; bytes.hasRemaining(); sample++) {
            double degrees = (sample % 350 + 0.3) * 360 / 350;
            bytes.put((byte) (15 << 2 | (sample % 350 == 0 ? 1 : 2)));
            bytes.putShort((short) (Math.round(degrees * 64) << 1 | 1));
            bytes.putShort((short) (4000 * range(-Math.toRadians(degrees))));
        }
        return bytes.array();
    }

    private List<Reading.Ranges> sweeps(byte[] stream) throws InterruptedException {
        List<Reading.Ranges> sweeps = new ArrayList<>();
        try {
            Rplidar device = device(stream);
            device.connect();
            while (true) {
                if (device.read() instanceof Reading.Ranges ranges) {
                    sweeps.add(ranges);
                }
            }
        } catch (IOException ended) {
            return sweeps;
        }
    }

    private Rplidar device(byte[] stream) {
        return new Rplidar(
                baud -> Port.of(new ByteArrayInputStream(stream), sent), Options.defaults(RplidarOptions.class));
    }
}
