package ${package};

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.cairn.api.geometry.Covariance;
import org.cairn.api.geometry.Pose;
import org.cairn.api.map.Grid;
import org.cairn.api.map.MapView;
import org.cairn.api.plugin.Context;
import org.cairn.api.plugin.Fix;
import org.cairn.api.plugin.Localizer;
import org.cairn.api.sensor.Scan;
import org.osgi.service.metatype.annotations.AttributeDefinition;
import org.osgi.service.metatype.annotations.ObjectClassDefinition;

/**
 * Climbs to the pose at which a scan's returns lie nearest to the plan's walls. While lost it tries random poses, and is
 * located once one place has stayed the best by far. That suits a few rooms, not a whole building.
 */
public final class Example implements Localizer {
    static final String DESCRIPTION = "Finds the robot in a small floor plan by trying random poses.";

    private static final int RETURNS = 60;
    private static final int TRIES = 8000;
    private static final int CLIMBS = 20;
    private static final int SCANS_TO_BE_SURE = 5;
    private static final double LEAD = 0.05;
    private static final double OTHER_PLACE_METRES = 0.5;
    private static final Covariance UNCERTAINTY = Covariance.ofSigmas(0.05, 0.05, 0.02);

    /** What users can set. Cairn checks the ranges, and opens a new worker when a value changes. */
    @ObjectClassDefinition(pid = "cairn." + ExamplePlugin.ID)
    public @interface Settings {
        @AttributeDefinition(min = "0.1", max = "1", description = "How well a scan has to fit the plan.")
        double leastFit() default 0.8;
    }

    private final double leastFit;
    private final Random random;
    private Grid plan;
    private float[] wallMetres;
    private int scansInTheLead;

    Example(Context context) {
        leastFit = context.options(Settings.class).leastFit();
        random = new Random(context.seed());
    }

    @Override
    public void catchUp(MapView view) {
        view.floorPlan().filter(grid -> !grid.equals(plan)).ifPresent(this::measureDistances);
    }

    @Override
    public Fix locate(MapView view, Fix previous) {
        catchUp(view);
        int latest = view.scanCount() - 1;
        Scan scan = view.scan(latest);
        List<Pose> returns = IntStream.range(0, scan.beamCount())
                .filter(beam -> beam % (1 + scan.beamCount() / RETURNS) == 0 && scan.hit(beam))
                .mapToObj(beam -> new Pose(scan.x(beam, scan.range(beam)), scan.y(beam, scan.range(beam)), 0))
                .toList();
        boolean starts = latest == 0 || view.scan(latest - 1).recording() != scan.recording();
        Pose motion = starts ? Pose.IDENTITY : view.scanPose(latest - 1).between(view.scanPose(latest));
        // Poses here are in the frame of the plan's corner.
        List<Pose> places = new ArrayList<>();
        previous.hypotheses()
                .forEach(old -> places.add(climb(plan.origin().between(old.pose()).compose(motion), returns)));
        if (previous.located() && fit(places.get(0), returns, 0.1) >= leastFit) {
            return fix(true, places.subList(0, 1));
        }
        Pose favourite = places.isEmpty() ? null : places.get(0);
        places.addAll(search(returns));
        places.sort(Comparator.comparingDouble(place -> -fit(place, returns, 0.1)));
        Pose best = places.get(0);
        Pose rival = places.stream().filter(place -> !isSame(place, best)).findFirst().orElse(null);
        double fit = fit(best, returns, 0.1);
        boolean leads = fit >= leastFit && (rival == null || fit - fit(rival, returns, 0.1) > LEAD);
        scansInTheLead = leads && favourite != null && isSame(favourite, best) ? scansInTheLead + 1 : 0;
        return fix(scansInTheLead >= SCANS_TO_BE_SURE, rival == null ? List.of(best) : List.of(best, rival));
    }

    private List<Pose> search(List<Pose> returns) {
        TreeMap<Double, Pose> tried = new TreeMap<>();
        for (int i = 0; i < TRIES; i++) {
            Pose pose = new Pose(
                    random.nextDouble(plan.width() * plan.resolution()),
                    random.nextDouble(plan.height() * plan.resolution()),
                    random.nextDouble(2 * Math.PI));
            tried.put(-fit(pose, returns, 0.5), pose);
        }
        return tried.values().stream().limit(CLIMBS).map(pose -> climb(pose, returns)).toList();
    }

    private Pose climb(Pose start, List<Pose> returns) {
        Pose best = start;
        for (double step = 0.2; step > 0.005; step /= 2) {
            double blur = Math.max(0.1, 2 * step);
            double bestFit = fit(best, returns, blur);
            for (int move = 0; move < 2 * 27; move++) {
                Pose next = best.compose(
                        new Pose((move % 3 - 1) * step, (move / 3 % 3 - 1) * step, (move / 9 % 3 - 1) * step / 4));
                double nextFit = fit(next, returns, blur);
                best = nextFit > bestFit ? next : best;
                bestFit = Math.max(bestFit, nextFit);
            }
        }
        return best;
    }

    /** From 0 to 1; a return counts a half if it is {@code blur} metres from a wall. */
    private double fit(Pose pose, List<Pose> returns, double blur) {
        double cos = Math.cos(pose.theta());
        double sin = Math.sin(pose.theta());
        double sum = 0;
        for (Pose point : returns) {
            int column = (int) Math.floor((pose.x() + cos * point.x() - sin * point.y()) / plan.resolution());
            int row = (int) Math.floor((pose.y() + sin * point.x() + cos * point.y()) / plan.resolution());
            if (column >= 0 && row >= 0 && column < plan.width() && row < plan.height()) {
                double distance = wallMetres[row * plan.width() + column] / blur;
                sum += 1 / (1 + distance * distance);
            }
        }
        return sum / Math.max(RETURNS / 2, returns.size());
    }

    /** Each cell's distance from a wall along rows and columns, in one pass each way. */
    private void measureDistances(Grid grid) {
        plan = grid;
        int width = grid.width();
        wallMetres = new float[width * grid.height()];
        for (int i = 0; i < wallMetres.length; i++) {
            wallMetres[i] = grid.cell(i % width, i / width) == Grid.Cell.OCCUPIED ? 0 : Float.MAX_VALUE;
            relax(i, i % width > 0 ? i - 1 : -1);
            relax(i, i - width);
        }
        for (int i = wallMetres.length - 1; i >= 0; i--) {
            relax(i, i % width < width - 1 ? i + 1 : -1);
            relax(i, i + width);
        }
    }

    private void relax(int cell, int neighbour) {
        if (neighbour >= 0 && neighbour < wallMetres.length) {
            wallMetres[cell] = Math.min(wallMetres[cell], wallMetres[neighbour] + (float) plan.resolution());
        }
    }

    private Fix fix(boolean located, List<Pose> places) {
        double each = 1.0 / places.size();
        return new Fix(
                located,
                places.stream()
                        .map(place -> new Fix.Hypothesis(plan.origin().compose(place), UNCERTAINTY, each))
                        .toList());
    }

    private static boolean isSame(Pose a, Pose b) {
        return a.distanceTo(b) + Math.abs(a.between(b).theta()) < OTHER_PLACE_METRES;
    }
}
