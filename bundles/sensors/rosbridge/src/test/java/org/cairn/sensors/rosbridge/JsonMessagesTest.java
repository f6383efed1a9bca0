package org.cairn.sensors.rosbridge;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.cairn.api.sensor.Reading;
import org.cairn.api.sensor.Sweep;
import org.cairn.lib.ros.Choices;
import org.cairn.lib.ros.Envelope;
import org.cairn.lib.ros.HeightBand;
import org.cairn.lib.ros.Kind;
import org.cairn.lib.ros.Message;
import org.cairn.lib.ros.Survey;
import org.cairn.lib.ros.Transform;
import org.cairn.testing.Damage;
import org.cairn.testing.PlainContext;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The files hold a simulated robot's first mount, odometry and scan, as roslib 2.1 sent them. */
class JsonMessagesTest {
    private static final List<Kind> KINDS = List.of(Kind.TF, Kind.ODOMETRY, Kind.LASER);

    @ParameterizedTest
    @ValueSource(strings = {"ros1", "ros2"})
    void readsWhatAClientLibraryWrote(String dialect) throws IOException {
        List<String> lines = lines(dialect);
        Message.Link mount = new Message.Link(0, "base_link", "laser", new Transform(0.1, 0, 0.2, 0, 0, 0, 1));
        assertThat(read(Kind.TF, lines.get(0))).isEqualTo(new Message.Links(List.of(mount)));
        assertThat(read(Kind.ODOMETRY, lines.get(1)))
                .isEqualTo(new Message.Link(1000, "odom", "base_link", Transform.IDENTITY));
        Message.Laser laser = (Message.Laser) read(Kind.LASER, lines.get(2));
        assertThat(List.of(laser.stamp(), laser.minRange(), laser.maxRange())).containsExactly(1000.0, 0.05, 7.0);
        assertThat(laser.ranges()).hasSize(181).startsWith(1.511f).contains(Float.NaN);
        assertThat(JsonMessages.isRos2(Json.parse(lines.get(2)).get("msg"))).isEqualTo(dialect.equals("ros2"));
    }

    @Test
    void readsACloudFromBase64() throws IOException {
        String cloud = """
                {"header": {"stamp": {"sec": 3, "nanosec": 0}, "frame_id": "lidar"}, "height": 1, "width": 1,
                 "fields": [{"name": "x", "offset": 0, "datatype": 7}, {"name": "y", "offset": 4, "datatype": 7},
                            {"name": "z", "offset": 8, "datatype": 7}],
                 "is_bigendian": true, "point_step": 12, "row_step": 12, "data": "QAAAAAAAAAA/AAAA"}""";
        Envelope envelope = new Envelope(
                "points", 3, JsonMessages.read(Kind.CLOUD, Json.parse(cloud)).orElseThrow());
        Survey survey = new Survey(new Choices("", "", "", "", "", "", "", new HeightBand(0, 1)));
        survey.observe(envelope);
        List<Reading> readings = new ArrayList<>();
        survey.finish("", new PlainContext(Map.of())).translate(envelope, readings::add);
        Sweep sweep = ((Reading.Ranges) readings.get(0)).sweep();
        assertThat(sweep.range(sweep.count() / 2)).isEqualTo(2);
        assertThat(JsonMessages.read(Kind.CLOUD, Json.parse(cloud.replace("AAAA\"", "\""))))
                .isEmpty();
    }

    @Test
    void readsOrRefusesWhateverIsDamaged() throws IOException {
        List<String> lines = lines("ros2");
        Random random = new Random(1);
        int refused = 0;
        for (int trial = 0; trial < 1500; trial++) {
            byte[] damaged = Damage.to(lines.get(trial % 3).getBytes(StandardCharsets.UTF_8), random);
            try {
                read(KINDS.get(trial % 3), new String(damaged, StandardCharsets.UTF_8));
            } catch (IOException garbage) {
                refused++;
            }
        }
        assertThat(refused).isBetween(1, 1499);
    }

    private static Message read(Kind kind, String line) throws IOException {
        return JsonMessages.read(kind, Json.parse(line).get("msg")).orElseThrow();
    }

    private static List<String> lines(String dialect) throws IOException {
        try (InputStream in = JsonMessagesTest.class.getResourceAsStream("roslib-" + dialect + ".jsonl")) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8).lines().toList();
        }
    }
}
