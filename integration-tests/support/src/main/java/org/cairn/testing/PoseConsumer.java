package org.cairn.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.ConcurrentLinkedDeque;

/** Reads a container's pose stream on a thread of its own until the stream ends, and notes when each pose came. */
public final class PoseConsumer {
    private static final ObjectMapper JSON = new ObjectMapper();
    private static final String DATA = "data: ";

    /** One event; times are seconds since 1970. */
    public record Received(int scan, double readAt, double arrivedAt) {
        /** From the scan's arrival at the container to its pose's arrival here. */
        public double millis() {
            return 1000 * (arrivedAt - readAt);
        }
    }

    private record Line(String json, double arrivedAt) {}

    private final Deque<Line> lines = new ConcurrentLinkedDeque<>();
    private final Thread reader;

    public PoseConsumer(RunningHome container) throws IOException {
        InputStream stream = container.open("/api/poses");
        reader = new Thread(() -> read(stream), "pose-consumer");
        reader.setDaemon(true);
        reader.start();
    }

    /** Seconds since 1970, by the clock that the container reads too. */
    public static double now() {
        Instant now = Instant.now();
        return now.getEpochSecond() + now.getNano() / 1e9;
    }

    public int count() {
        return lines.size();
    }

    /** Waits for the stream to end, and returns all that came. */
    public List<Received> all() throws IOException, InterruptedException {
        reader.join();
        List<Received> poses = new ArrayList<>();
        for (Line line : lines) {
            JsonNode pose = JSON.readTree(line.json());
            poses.add(
                    new Received(pose.get("scan").asInt(), pose.get("read_at_s").asDouble(), line.arrivedAt()));
        }
        return poses;
    }

    private void read(InputStream stream) {
        try (BufferedReader in = new BufferedReader(new InputStreamReader(stream, UTF_8))) {
            for (String line = in.readLine(); line != null; line = in.readLine()) {
                if (line.startsWith(DATA) && line.endsWith("}")) {
                    lines.add(new Line(line.substring(DATA.length()), now()));
                }
            }
        } catch (IOException killed) {
            // A container that is killed ends its stream this way.
        }
    }
}
