package org.cairn.lib.live;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.cairn.api.geometry.Pose;
import org.cairn.api.plugin.Sensor;
import org.cairn.api.sensor.Fan;
import org.cairn.api.sensor.RangeFinder;
import org.cairn.api.sensor.Reading;
import org.cairn.api.sensor.Sweep;
import org.cairn.lib.text.InputSource;
import org.cairn.testing.SensorRun;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LiveSensorTest {
    private static final Reading SCAN = new Reading.Ranges(
            1, new Sweep(new RangeFinder("", new Fan(Pose.IDENTITY, 0, 1, 1), 0, 9, 0), new float[1]), null);

    /** Follows a script: r refuses to connect, c connects, s gives a scan and d drops out. Then it refuses for ever. */
    private static final class Scripted implements Device {
        private final Iterator<Integer> script;

        Scripted(String script) {
            this.script = script.chars().iterator();
        }

        @Override
        public void connect() throws IOException {
            if (!script.hasNext() || script.next() != 'c') {
                throw new IOException("refused");
            }
        }

        @Override
        public Reading read() throws IOException {
            if (script.next() != 's') {
                throw new IOException("unplugged");
            }
            return SCAN;
        }

        @Override
        public void disconnect() {}
    }

    @Test
    void reconnectsAndShowsItsState() throws Exception {
        SensorRun run = new SensorRun(Map.of());
        Sensor sensor = started(run, 0, "rcsdcs");
        assertThat(List.of(sensor.read(), sensor.read())).containsOnly(SCAN);
        assertThat(run.states())
                .containsExactly(
                        "connecting", "connecting: refused", "scanning", "reconnecting: unplugged", "scanning");
    }

    @Test
    void givesUpWithAnErrorOnlyIfItNeverHadAScan() throws Exception {
        Sensor lost = started(new SensorRun(Map.of()), 0.05, "csd");
        assertThat(lost.read()).isEqualTo(SCAN);
        assertThat(lost.read()).isNull();
        assertThatThrownBy(started(new SensorRun(Map.of()), 0.05, "")::read)
                .hasMessageStartingWith("test:device: refused.");
    }

    @ParameterizedTest
    @ValueSource(strings = {"scip:///", "scip://localhost:99999", "scip://dev/ttyACM0"})
    void refusesAnAddressOfNeitherForm(String address) {
        assertThatThrownBy(() -> Endpoint.of(InputSource.of(address), 1)).hasMessageContaining("scip://HOST[:PORT]");
    }

    @Test
    void stampsStayEvenThroughJitterAndFollowASlowDeviceClock() {
        Random random = new Random(1);
        double[] now = {0};
        DeviceClock clock = new DeviceClock(() -> now[0]);
        double previous = 0;
        for (int scan = 1; scan <= 5000; scan++) {
            now[0] = scan * 0.10001 + 0.08 * random.nextDouble();
            double stamp = clock.advance(0.1);
            assertThat(stamp - previous).isCloseTo(0.1, within(0.0021));
            assertThat(stamp).isCloseTo(scan * 0.10001, within(0.03));
            previous = stamp;
        }
        now[0] += 60;
        assertThat(clock.advance(Double.NaN)).isCloseTo(now[0], within(0.1));
    }

    private static Sensor started(SensorRun run, double giveUpSeconds, String script) throws IOException {
        Sensor sensor = LiveSensor.of(run, giveUpSeconds, source -> new Scripted(script));
        sensor.start(InputSource.of("test:device"));
        return sensor;
    }
}
