package org.cairn.testkit;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.FutureTask;
import java.util.stream.IntStream;
import org.cairn.api.plugin.InputException;
import org.cairn.api.plugin.Sensor;
import org.cairn.api.plugin.SensorPlugin;
import org.cairn.api.plugin.Source;
import org.cairn.api.sensor.RangeFinder;
import org.cairn.api.sensor.Reading;
import org.cairn.api.sensor.Sweep;
import org.junit.jupiter.api.function.ThrowingConsumer;

/** The contract of {@link SensorPlugin} and {@link Sensor}. */
record SensorSuite(SensorPlugin plugin, Subject<Sensor> subject, TestSource source) {
    private static final int LIVE_SWEEPS = 3;
    private static final int MOST_READINGS = 1_000_000;
    private static final long INTERRUPT_MILLIS = 5_000;

    List<Check> checks() {
        List<Check> checks = new ArrayList<>(List.of(
                new Check("recognises its input", () -> assertTrue(plugin.recognises(source))),
                new Check("recognises no other input", this::foreign),
                new Check("delivers sweeps, the same each time from a recording", this::delivers),
                new Check("ends promptly when interrupted, if it is live", this::interrupted)));
        if (source.isFile()) {
            checks.add(new Check(
                    "goes by content, not by a file's name",
                    () -> onFile(
                            Files.readAllBytes(Path.of(source.name())), copy -> assertTrue(plugin.recognises(copy)))));
            checks.add(new Check("reads or refuses a damaged recording", this::damaged));
        }
        return checks;
    }

    private void foreign() throws Throwable {
        assertFalse(plugin.recognises(TestSource.of("no-such-scheme:device")), "it claims an unknown scheme");
        byte[] noise = new byte[4096];
        new Random(1).nextBytes(noise);
        for (byte[] content : List.of(new byte[0], noise, "Dear diary,\n".getBytes(StandardCharsets.UTF_8))) {
            onFile(
                    content,
                    file -> assertFalse(plugin.recognises(file), "it claims " + content.length + " foreign bytes"));
        }
    }

    private void delivers() throws Throwable {
        Subject.leavingNoThread(() -> {
            List<Reading> readings;
            boolean live;
            try (Sensor sensor = subject.open()) {
                readings = read(sensor, source);
                live = sensor.isLive();
            }
            assertTrue(
                    readings.stream().anyMatch(SensorSuite::hasReturn),
                    "no sweep has a range within its finder's limits");
            if (!live) {
                try (Sensor again = subject.open()) {
                    assertTrue(readings.equals(read(again, source)), "a second reading of the recording differs");
                }
            }
        });
    }

    private void interrupted() throws IOException, InterruptedException {
        try (Sensor sensor = subject.open()) {
            sensor.start(source);
            if (sensor.isLive()) {
                CountDownLatch reading = new CountDownLatch(1);
                Thread reader = new Thread(new FutureTask<>(() -> {
                    reading.countDown();
                    // A sensor may also end by returning a reading with the interrupt still set.
                    while (sensor.read() != null && !Thread.currentThread().isInterrupted()) {
                        Thread.onSpinWait();
                    }
                    return true;
                }));
                reader.setDaemon(true);
                reader.start();
                reading.await();
                reader.interrupt();
                reader.join(INTERRUPT_MILLIS);
                assertFalse(reader.isAlive(), "read() carries on");
            }
        }
    }

    private void damaged() throws Throwable {
        byte[] whole = Files.readAllBytes(Path.of(source.name()));
        Random random = new Random(1);
        for (int trial = 0; trial < 6; trial++) {
            byte[] content = Arrays.copyOf(whole, trial % 2 == 0 ? whole.length : 1 + random.nextInt(whole.length));
            for (int i = 0; trial % 2 == 0 && i < 10; i++) {
                content[random.nextInt(content.length)] = (byte) random.nextInt();
            }
            onFile(content, file -> {
                try (Sensor sensor = subject.open()) {
                    if (plugin.recognises(file)) {
                        read(sensor, file);
                    }
                } catch (InputException | IOException refusal) {
                    assertNotNull(refusal.getMessage(), "the refusal gives no reason");
                }
            });
        }
    }

    private static List<Reading> read(Sensor sensor, Source input) throws IOException, InterruptedException {
        sensor.start(input);
        List<Reading> readings = new ArrayList<>();
        int sweeps = 0;
        for (Reading reading = sensor.read(); reading != null; reading = sensor.read()) {
            readings.add(reading);
            assertTrue(readings.size() < MOST_READINGS, "the readings do not end");
            assertFalse(sensor.progress() < 0 || sensor.progress() > 1, "progress is not between 0 and 1");
            if (reading instanceof Reading.Ranges && sensor.isLive()) {
                sensor.mapped(Tour.map(++sweeps, Tour::truth));
                if (sweeps == LIVE_SWEEPS) {
                    break;
                }
            }
        }
        return readings;
    }

    private static boolean hasReturn(Reading reading) {
        if (reading instanceof Reading.Ranges ranges) {
            Sweep sweep = ranges.sweep();
            RangeFinder finder = sweep.finder();
            return IntStream.range(0, sweep.count())
                    .anyMatch(beam -> sweep.range(beam) > finder.minRange() && sweep.range(beam) < finder.maxRange());
        }
        return false;
    }

    private static void onFile(byte[] content, ThrowingConsumer<Source> body) throws Throwable {
        Path file = Files.write(Files.createTempFile("conformance", ".tmp"), content);
        try {
            body.accept(new TestSource(file.toString(), Optional.of(file), Optional.empty()));
        } finally {
            Files.delete(file);
        }
    }
}
