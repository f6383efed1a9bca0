package org.cairn.runtime.ros2;

import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.cairn.api.geometry.Covariance;
import org.cairn.lib.live.Repeater;
import org.cairn.lib.ros.Transform;
import org.cairn.lib.ros2.Cdr;
import org.cairn.lib.ros2.MapperNode;
import org.cairn.lib.ros2.Qos;
import org.cairn.lib.ros2.arguments.Identity;
import org.cairn.lib.ros2.arguments.Names;
import org.cairn.lib.rtps.Writer;
import org.cairn.runtime.mapper.Run;
import org.cairn.runtime.mapper.RunListener;

/** Publishes the pose of each scan at which the robot is located, on a thread that tracking never waits for. */
final class PosePublisher implements RunListener, AutoCloseable {
    static final String TYPE = "geometry_msgs/PoseWithCovarianceStamped";

    private static final int BACKLOG = 64;

    private final MapperNode mapper;
    private final Run run;
    private final Writer writer;
    private final BlockingQueue<Tracked> waiting = new ArrayBlockingQueue<>(BACKLOG);
    private final Repeater thread;

    PosePublisher(MapperNode mapper, Run run) {
        this.mapper = mapper;
        this.run = run;
        Names names = mapper.setup().names();
        writer = mapper.setup().identity() == Identity.AMCL
                ? mapper.node().publish(names.resolve("amcl_pose"), TYPE, Qos.LATCHED, 1)
                : mapper.node().publish(names.resolve("pose"), TYPE, Qos.RELIABLE, 10);
        thread = new Repeater("cairn-ros2-pose", 0, () -> publish(waiting.take()));
        run.addListener(this);
    }

    @Override
    public void tracked(Tracked event) {

        while (!waiting.offer(event)) {
            waiting.poll();
        }
    }

    void repeat() {
        run.latest().ifPresent(this::publish);
    }

    @Override
    public void close() {
        run.removeListener(this);
        thread.close();
    }

    private void publish(Tracked event) {
        event.fix().place().filter(place -> mapper.isActive()).ifPresent(place -> {
            Cdr message = new Cdr()
                    .header(event.scan().stamp(), mapper.setup().mapFrame())
                    .pose(Transform.of(place.pose()));
            writer.write(message.float64(
                            inSpace(place.covariance().rotated(place.pose().theta())))
                    .toBytes());
        });
    }

    /** The rows of x, y, z, roll, pitch and yaw. */
    private static double[] inSpace(Covariance c) {
        return Stream.of(
                        new double[] {c.xx(), c.xy(), 0, 0, 0, c.xt()},
                        new double[] {c.xy(), c.yy(), 0, 0, 0, c.yt()},
                        new double[3 * 6],
                        new double[] {c.xt(), c.yt(), 0, 0, 0, c.tt()})
                .flatMapToDouble(DoubleStream::of)
                .toArray();
    }
}
