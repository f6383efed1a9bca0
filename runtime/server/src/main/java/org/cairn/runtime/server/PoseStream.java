package org.cairn.runtime.server;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.net.HttpURLConnection;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import org.cairn.api.geometry.Pose;
import org.cairn.api.plugin.Fix;
import org.cairn.api.sensor.Scan;
import org.cairn.runtime.mapper.Run;
import org.cairn.runtime.mapper.RunListener;
import org.cairn.runtime.server.http.Exchange;
import org.cairn.runtime.server.http.Refusal;
import org.cairn.runtime.server.http.Route;

/**
 * Sends each scan's pose as a server-sent event. Tracking only puts it in a queue for each consumer, and a consumer
 * whose queue overflows is cut off, so a stream never has a gap and never holds up the robot.
 */
final class PoseStream implements RunListener, Route.Handler, AutoCloseable {
    private static final int MAX_CONSUMERS = 16;
    private static final int MAX_BACKLOG = 16_384;

    /** Only a write shows that a consumer has gone. */
    private static final long HEARTBEAT_SECONDS = 2;

    private static final Event END = new Event(-1, 0, Pose.IDENTITY, Optional.empty(), 0);

    private record Event(int scan, double stamp, Pose pose, Optional<Fix.Hypothesis> place, double readAt) {}

    private record Consumer(BlockingQueue<Event> backlog, Thread writer) {}

    private final Run run;
    private final List<Consumer> consumers = new CopyOnWriteArrayList<>();
    private final Semaphore places = new Semaphore(MAX_CONSUMERS);

    PoseStream(Run run) {
        this.run = run;
        run.addListener(this);
    }

    @Override
    public void tracked(Tracked tracked) {
        if (!consumers.isEmpty()) {
            Instant read = Instant.now().minusNanos(tracked.delayNanos());
            Scan scan = tracked.scan();
            publish(new Event(
                    scan.index(),
                    scan.stamp(),
                    tracked.pose(),
                    tracked.fix().place(),
                    read.getEpochSecond() + read.getNano() / 1e9));
        }
    }

    @Override
    public void handle(Exchange exchange) throws IOException, InterruptedException {
        if (!places.tryAcquire()) {
            throw new Refusal(
                    HttpURLConnection.HTTP_UNAVAILABLE,
                    "poses",
                    "the limit of " + MAX_CONSUMERS + " streams is reached",
                    "Close one.");
        }
        Consumer consumer = new Consumer(new ArrayBlockingQueue<>(MAX_BACKLOG), Thread.currentThread());
        consumers.add(consumer);
        try {
            write(consumer.backlog(), new BufferedOutputStream(exchange.stream("text/event-stream")));
        } finally {
            drop(consumer, false);
            places.release();
        }
    }

    @Override
    public void close() {
        run.removeListener(this);
        publish(END);
    }

    private void publish(Event event) {
        for (Consumer consumer : consumers) {
            if (!consumer.backlog().offer(event)) {
                drop(consumer, true);
            }
        }
    }

    /** An interrupt closes the connection that a writer is stuck on. The lock keeps it from a later request. */
    private synchronized void drop(Consumer consumer, boolean stuck) {
        if (consumers.remove(consumer) && stuck) {
            consumer.writer().interrupt();
        }
    }

    private static void write(BlockingQueue<Event> backlog, OutputStream out) throws IOException, InterruptedException {
        Event event = null;
        while (!END.equals(event)) {
            out.write((event == null ? ":\n\n" : "data: " + json(event) + "\n\n").getBytes(UTF_8));
            if (backlog.isEmpty()) {
                out.flush();
            }
            event = backlog.poll(HEARTBEAT_SECONDS, TimeUnit.SECONDS);
        }
        out.flush();
    }

    private static String json(Event event) {
        Pose pose = event.pose();
        return "{\"scan\":" + event.scan() + ",\"stamp_s\":" + event.stamp() + ",\"x_m\":" + pose.x() + ",\"y_m\":"
                + pose.y() + ",\"theta_rad\":" + pose.theta() + ",\"read_at_s\":" + event.readAt() + ",\"located\":"
                + event.place().isPresent() + ",\"covariance\":"
                + event.place().map(Whereabouts::covariance).orElse(null) + "}";
    }
}
