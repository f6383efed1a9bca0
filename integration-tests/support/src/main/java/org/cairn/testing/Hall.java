package org.cairn.testing;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import org.cairn.api.geometry.Covariance;
import org.cairn.api.geometry.Pose;
import org.cairn.api.map.Constraint;
import org.cairn.api.map.MapView;
import org.cairn.api.map.Measurement.RelativePose;
import org.cairn.api.map.Proposal;
import org.cairn.api.sensor.Fan;
import org.cairn.api.sensor.PosedScan;
import org.cairn.api.sensor.RangeFinder;
import org.cairn.api.sensor.Scan;
import org.cairn.api.sensor.Sweep;
import org.jspecify.annotations.Nullable;

/** A simulated hall with crates where a seed puts them, and a free lane that circles its middle. */
public final class Hall {
    /** The lane is driven in this many steps of about 13 cm. */
    public static final int STEPS_PER_LAP = 200;

    /** The covariance of the links in {@link #record}. */
    public static final Covariance LINK = Covariance.ofSigmas(0.02, 0.02, 0.005);

    private static final double LANE_RADIUS = 4;
    private static final int STEPS_PER_KEYFRAME = 4;
    private static final RangeFinder LASER =
            new RangeFinder("laser", new Fan(Pose.IDENTITY, -2.35, 4.7 / 269, 270), 0.05, 20, 0);

    private final List<Box> boxes = new ArrayList<>();

    private record Box(Pose centre, double halfLength, double halfWidth) {
        /** How far a ray goes until it enters the box or, from inside, leaves it. */
        double reach(Pose ray) {
            Pose local = centre.between(ray);
            double perX = 1 / Math.cos(local.theta());
            double perY = 1 / Math.sin(local.theta());
            double slackX = Math.abs(halfLength * perX);
            double slackY = Math.abs(halfWidth * perY);
            double enters = Math.max(-local.x() * perX - slackX, -local.y() * perY - slackY);
            double leaves = Math.min(-local.x() * perX + slackX, -local.y() * perY + slackY);
            return enters < leaves && leaves > 0 ? (enters > 0 ? enters : leaves) : Double.POSITIVE_INFINITY;
        }
    }

    private Hall(double halfLength, double halfWidth) {
        boxes.add(new Box(Pose.IDENTITY, halfLength, halfWidth));
    }

    public static Hall furnished(long seed) {
        Random random = new Random(seed);
        Hall hall = new Hall(random.nextDouble(7, 10), random.nextDouble(6.5, 8));
        for (int crate = 0; crate < 14; crate++) {
            Pose centre = new Pose(0, 0, random.nextDouble(7))
                    .compose(new Pose(crate < 4 ? 1.8 : 6.2, 0, random.nextDouble(7)));
            hall.boxes.add(new Box(centre, random.nextDouble(0.3, 1), random.nextDouble(0.3, 0.8)));
        }
        return hall;
    }

    /** Two bare walls along x, whose ends are out of range. */
    public static Hall corridor() {
        return new Hall(500, 1.2);
    }

    /** The true pose after so many steps along the lane. */
    public static Pose lane(int step) {
        return new Pose(0, 0, 2 * Math.PI * step / STEPS_PER_LAP).compose(new Pose(0, -LANE_RADIUS, 0));
    }

    /** Where a robot believes itself to be if each of its steps along the lane has this error. */
    public static IntFunction<Pose> drifting(Pose error) {
        Pose stride = lane(0).between(lane(1)).compose(error);
        return step -> {
            Pose pose = lane(0);
            for (int i = 0; i < step; i++) {
                pose = pose.compose(stride);
            }
            return pose;
        };
    }

    /** A scan with 1 cm of noise. */
    public Scan scan(int index, Pose truth, @Nullable Pose odometry) {
        Random noise = new Random(index);
        float[] ranges = new float[LASER.beams().count()];
        for (int beam = 0; beam < ranges.length; beam++) {
            Pose ray = truth.compose(new Pose(0, 0, LASER.beams().angle(beam)));
            double range = Double.POSITIVE_INFINITY;
            for (Box box : boxes) {
                range = Math.min(range, box.reach(ray));
            }
            ranges[beam] = range < LASER.maxRange() ? (float) noise.nextGaussian(range, 0.01) : Float.POSITIVE_INFINITY;
        }
        return new Scan(index, 0, index / 10.0, new Sweep(LASER, ranges), odometry, Double.NaN, Pose.IDENTITY);
    }

    /** One scan at its true pose, as a matcher's reference. */
    public List<PosedScan> reference(Pose truth) {
        return List.of(new PosedScan(scan(0, truth, null), truth));
    }

    /** One scan in its own frame, as a matcher's query. */
    public List<PosedScan> query(Pose truth) {
        return List.of(new PosedScan(scan(1, truth, null), Pose.IDENTITY));
    }

    /** A map with one more recording along the lane, as a front-end that believed these poses would leave it. */
    public MapView record(MapView before, int steps, IntFunction<Pose> believed) {
        int first = before.scanCount();
        int recording = before.recordings().size();
        MapView view =
                before.startRecording("hall", scan(first, lane(0), null).numbered(first, recording), believed.apply(0));
        for (int step = 1; step < steps; step++) {
            int index = first + step;
            int anchor = view.nodeLimit() - 1;
            Pose pose = believed.apply(step);
            Pose offset = view.estimate(anchor).between(pose);
            Proposal.Builder proposal = Proposal.on(view).place(index, anchor, offset);
            if (step % STEPS_PER_KEYFRAME == 0) {
                RelativePose link =
                        new RelativePose(anchor, proposal.addKeyframe(index, pose), offset, LINK.toInformation());
                proposal.addConstraint(Constraint.Kind.TRACKING, link);
            }
            view = view.append(scan(index, lane(step), null).numbered(index, recording), proposal.build(), "hall");
        }
        return view;
    }

    /** Metres by which a map's worst scan is off the lane, as seen from its first. */
    public static double worstError(MapView view) {
        double worst = 0;
        for (int step = 0; step < view.scanCount(); step++) {
            worst = Math.max(
                    worst, gap(lane(0).between(lane(step)), view.scanPose(0).between(view.scanPose(step))));
        }
        return worst;
    }

    /** Metres between two poses, counting a turn by how far it moves a wall 2 m away. */
    public static double gap(Pose a, Pose b) {
        return a.distanceTo(b) + 2 * Math.abs(a.between(b).theta());
    }
}
