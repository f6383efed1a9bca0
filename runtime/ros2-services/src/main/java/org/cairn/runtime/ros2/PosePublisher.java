package org.cairn.runtime.ros2;

import java.util.Optional;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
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
import org.jspecify.annotations.Nullable;

/** Publishes the pose of each scan at which the robot is located, on a thread that tracking never waits for. */
final class PosePublisher implements RunListener, AutoCloseable {
    static final String TYPE = "geometry_msgs/PoseWithCovarianceStamped";

    private static final int BACKLOG = 64;

    private final MapperNode mapper;
    private final Run run;
    private final Writer writer;
    private final BlockingQueue<Tracked> waiting = new ArrayBlockingQueue<>(BACKLOG);
    private final Repeater thread;
    private volatile @Nullable Tracked latest;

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
        latest = event;
        while (!waiting.offer(event)) {
            waiting.poll();
        }
    }

    void repeat() {
        Optional.ofNullable(latest).ifPresent(this::publish);
    }

    @Override
    public void close() {
        run.removeListener(this);
        thread.close();
    }

    private void publish(Tracked event) {
        if (mapper.isActive() && mapper.reader().robot().isAnchored(event.view())) {
            Cdr message = new Cdr()
                    .header(event.scan().stamp(), mapper.setup().mapFrame())
                    .pose(Transform.of(event.pose()));
            writer.write(message.float64(new double[36]).toBytes());
        }
    }
}
