package org.cairn.runtime.quality;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleBiFunction;
import org.cairn.api.geometry.Pose;
import org.cairn.runtime.quality.Problem.Kind;

/** Compares each sample with the one before: does it fit, and could the scans measure the step at all? */
final class StepCheck {
    /** With fewer surfels than this across a direction, the scans do not measure motion along it. */
    private static final int LEAST_HOLDING = 2;
    /** With fewer than this in all, they do not measure the heading either. */
    private static final int LEAST_FITTING = 5;

    /** The shares of the way that are taken to be lost: by odometry of the right scale, with its heading, and without it. */
    private static final double ODOMETRY_ERROR = 0.004;

    private static final double UNAIDED_ODOMETRY_ERROR = 0.02;
    private static final double GUESSING_ERROR = 0.08;
    /** Assumed where the scans never measure the odometry's scale. */
    private static final double USUAL_SCALE_ERROR = 0.02;

    private static final double TOLERATED_METRES = 0.25;

    /** A few scans that are out of place soon lose to their neighbours in the grid.  */
    private static final double STEPS_OF_A_PROBLEM = 4;

    private static final double TURNED_RADIANS = Math.toRadians(15);
    private static final int LEAST_STEPS_DRIVEN = 5;

    record Step(Sample from, Sample to, Comparison fit, Optional<Pose> odometry) {
        boolean isMeasured() {
            return fit.holding >= LEAST_HOLDING;
        }
    }

    private final List<Step> steps = new ArrayList<>();
    private final Evidence evidence;

    private StepCheck(Evidence evidence) {
        this.evidence = evidence;
    }

    static void run(List<Sample> chain, Evidence evidence) {
        StepCheck check = new StepCheck(evidence);
        for (int i = 1; i < chain.size(); i++) {
            check.compare(chain.get(i - 1), chain.get(i));
        }
        check.findMisfits();
        check.findUnmeasuredStretches();
        check.findTurnedMount();
        StretchCheck.run(check.steps, check.odometryScale(), evidence);
    }

    private void compare(Sample from, Sample to) {
        steps.add(new Step(from, to, SlipCheck.compare(from, to), to.scan.odometrySince(from.scan)));
    }

    private void findMisfits() {
        List<Comparison> fits = steps.stream().map(Step::fit).toList();
        for (int i = 0; i < steps.size(); i++) {
            Step step = steps.get(i);
            double weight = SlipCheck.weight(fits, i)
                    + (SlipCheck.isTurn(step.fit()) ? 0 : step.fit().weight() / STEPS_OF_A_PROBLEM);
            evidence.compared(finding(
                    Kind.TRACKING, step.from(), step.to(), weight, step.fit().errorMetres()));
        }
    }

    /** A glimpse of something does not end a stretch; two measured steps in a row do. */
    private void findUnmeasuredStretches() {
        double scale = odometryScale();
        for (int first = 0, end; first < steps.size(); first = end + 1) {
            double lost = 0;
            double surplus = 0;
            for (end = first;
                    end < steps.size()
                            && (!steps.get(end).isMeasured()
                                    || (end > first
                                            && end + 1 < steps.size()
                                            && !steps.get(end + 1).isMeasured()));
                    end++) {
                Step step = steps.get(end);
                if (!step.isMeasured()) {
                    double metres = step.fit().claimed.length();
                    lost += metres * errorShare(step, scale);
                    surplus += step.odometry()
                            .filter(moved -> scale > 0)
                            .map(moved -> metres - scale * moved.length())
                            .orElse(0.0);
                }
            }
            double weight = (lost + Math.abs(surplus)) / TOLERATED_METRES;

            for (Step step : weight >= 1 ? steps.subList(first, end) : List.<Step>of()) {
                evidence.findings.add(finding(
                        Kind.UNMEASURED,
                        step.from(),
                        step.to(),
                        1,
                        step.fit().claimed.length()));
            }
        }
    }

    private static double errorShare(Step step, double scale) {
        if (step.odometry().isEmpty()) {
            return GUESSING_ERROR;
        }
        return (step.fit().agreeing < LEAST_FITTING ? UNAIDED_ODOMETRY_ERROR : ODOMETRY_ERROR)
                + (scale > 0 ? 0 : USUAL_SCALE_ERROR);
    }

    /** The median of what the scans measure for each metre of odometry, or 0 if they never do. */
    private double odometryScale() {
        double[] ratios = sortedOverDriven((scans, wheels) -> scans.length() / wheels.length());
        return ratios.length == 0 ? 0 : ratios[ratios.length / 2];
    }

    /** A scanner that is mounted otherwise than was said makes a sound map, with a trajectory that is not the robot's. */
    private void findTurnedMount() {
        double[] angles = sortedOverDriven((scans, wheels) ->
                Math.abs(Pose.wrap(Math.atan2(scans.y(), scans.x()) - Math.atan2(wheels.y(), wheels.x()))));
        if (angles.length >= LEAST_STEPS_DRIVEN && angles[angles.length / 4] > TURNED_RADIANS) {
            evidence.findings.add(finding(
                    Kind.MOUNT, steps.get(0).from(), steps.get(steps.size() - 1).to(), 1, 0));
        }
    }

    /** A figure for each step that both the scans and the odometry measured. */
    private double[] sortedOverDriven(ToDoubleBiFunction<Pose, Pose> figure) {
        return steps.stream()
                .filter(step -> step.fit().holding > 2 * LEAST_HOLDING
                        && step.odometry().filter(moved -> moved.length() > 0.3).isPresent())
                .mapToDouble(step ->
                        figure.applyAsDouble(step.fit().fitted, step.odometry().orElseThrow()))
                .sorted()
                .toArray();
    }

    private static Finding finding(Kind kind, Sample from, Sample to, double weight, double metres) {
        Problem.Scans scans = new Problem.Scans(from.scan.index(), to.scan.index());
        return new Finding(kind, to.pose, scans, to.pose, scans, weight, metres);
    }
}
