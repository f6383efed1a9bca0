package org.cairn.explorers.frontier;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalInt;
import org.cairn.api.geometry.Pose;
import org.cairn.api.map.MapView;
import org.cairn.api.plugin.Context;
import org.cairn.api.plugin.Explorer;
import org.cairn.api.plugin.Progress;
import org.cairn.formats.rosmap.GridImage;
import org.cairn.formats.rosmap.OccupancyGrid;
import org.cairn.lib.planning.Anchor;
import org.cairn.lib.planning.Clearance;
import org.cairn.lib.planning.Wavefront;
import org.jspecify.annotations.Nullable;

/** Sends the robot to look across the nearest frontier, until none is left that it can reach. */
final class FrontierExplorer implements Explorer {
    private static final double CELL_METRES = 0.1;

    /** The grid is looked at again after this much driving, with a radian of turning counted as a metre. */
    private static final double REVIEW_METRES = 1;

    /** A scanner may not see the floor that the robot stands on. */
    private static final double UNSEEN_METRES = 0.5;

    private static final int TURNS_TO_LOOK_ROUND = 3;

    /** {@code target} is the unknown spot that it is for, if it is for one. */
    private record Goal(Pose pose, @Nullable Anchor target) {}

    private final Context context;
    private final FrontierOptions options;
    private final OpenLoops loops;
    private final OccupancyGrid grid = new OccupancyGrid(CELL_METRES);
    private final List<Anchor> abandoned = new ArrayList<>();
    private @Nullable Goal goal;
    private Pose reviewedAt = Pose.IDENTITY;
    private int turnsLeft = TURNS_TO_LOOK_ROUND;

    FrontierExplorer(Context context) {
        this.context = context;
        options = context.options(FrontierOptions.class);
        loops = new OpenLoops(context, options.loopSigmaMetres());
    }

    @Override
    public void catchUp(MapView view) {
        grid.update(view);
    }

    @Override
    public Optional<Pose> next(MapView view, Progress progress) {
        Pose robot = view.scanPose(view.scanCount() - 1);
        Pose moved = reviewedAt.between(robot);
        Goal last = goal;
        boolean underWay = last != null && progress == Progress.UNDER_WAY;
        if (!underWay || moved.length() + Math.abs(moved.theta()) >= REVIEW_METRES) {
            reviewedAt = robot;
            grid.update(view);
            GridImage image = grid.image();
            Anchor target = last == null ? null : last.target();
            boolean unseen = target != null && isUnknown(image, target.in(view));
            if (target != null && (progress == Progress.FAILED || (progress == Progress.ARRIVED && unseen))) {
                abandoned.add(target);
            }
            goal = underWay && (target == null || unseen) ? last : choose(view, image, robot);
        }
        return Optional.ofNullable(goal).map(Goal::pose);
    }

    private static boolean isUnknown(GridImage image, Pose spot) {
        return image.cellAt(spot.x(), spot.y()) == GridImage.UNKNOWN;
    }

    private @Nullable Goal choose(MapView view, GridImage image, Pose robot) {
        Clearance map = new Clearance(image, true);
        Frontiers frontiers = new Frontiers(
                image,
                map,
                options.frontierMetres(),
                abandoned.stream().map(spot -> spot.in(view)).toList());
        Wavefront wavefront = new Wavefront(
                map,
                options.clearanceMetres() - map.cellMetres / 4,
                cell -> frontiers.isFree(cell) || map.centre(cell).distanceTo(robot) < UNSEEN_METRES);
        Optional<Pose> loop = loops.take(view, map, wavefront);
        if (loop.isPresent()) {
            context.state("going back to close a loop");
            return new Goal(loop.get(), null);
        }
        OptionalInt viewpoint = wavefront.nearest(
                map.cellAt(robot),
                cell -> map.at(cell) > options.clearanceMetres()
                        && frontiers.seenFrom(cell).isPresent());
        if (viewpoint.isPresent()) {
            Pose at = map.centre(viewpoint.getAsInt());
            Pose target = frontiers.seenFrom(viewpoint.getAsInt()).orElseThrow();
            context.state(
                    String.format(Locale.ROOT, "going to the frontier at (%.1f, %.1f) m", target.x(), target.y()));
            return new Goal(
                    new Pose(at.x(), at.y(), Math.atan2(target.y() - at.y(), target.x() - at.x())),
                    Anchor.at(view, target));
        }
        // A robot that has not moved yet has too few scans for any floor to be known.
        context.state("looking round");
        return turnsLeft-- > 0
                ? new Goal(robot.compose(new Pose(0, 0, 2 * Math.PI / TURNS_TO_LOOK_ROUND)), null)
                : null;
    }
}
