package org.cairn.runtime.quality;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import org.cairn.api.geometry.Pose;
import org.cairn.api.map.MapView;
import org.cairn.runtime.quality.Problem.Kind;

/**
 * How well a map fits its own scans.
 *
 * @param verdict good if there are no problems
 * @param score from 0 to 1, higher for a better map of the same recording
 * @param problems the gravest first
 * @param scans how many the map had
 */
public record Quality(Verdict verdict, double score, List<Problem> problems, int scans) {
    public static final Quality EMPTY = new Quality(Verdict.GOOD, 1, List.of(), 0);

    private static final int MOST_PROBLEMS = 100;
    private static final int LEAST_STEPS = 30;
    /** The error that scores a half. */
    private static final double HALF_SCORE_METRES = 0.1;
    /** Views that disagree by this much on average are a problem, even if no one place stands out. */
    private static final double DOUBTFUL_METRES = 0.04;
    /** A map with a problem is broken if its views also disagree by this much on average. */
    private static final double BROKEN_METRES = 0.15;

    /** Whether to trust a map. */
    public enum Verdict {
        GOOD,
        DOUBTFUL,
        BROKEN;

        public String id() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /** Reads only the scans and their poses. The same map always gets the same answer. */
    public static Quality of(MapView view) {
        if (view.scanCount() == 0) {
            return EMPTY;
        }
        List<List<Sample>> chains = Samples.chains(view);
        Evidence evidence = new Evidence(0);
        if (chains.stream().flatMap(List::stream).allMatch(sample -> sample.surfels.count == 0)) {
            Problem.Scans all = new Problem.Scans(0, view.scanCount() - 1);
            Pose start = view.scanPose(0);
            Finding finding = new Finding(Kind.UNCHECKED, start, all, start, all, 1, 0);
            return new Quality(Verdict.DOUBTFUL, 0, List.of(Problems.describe(List.of(finding))), view.scanCount());
        }
        check(chains, evidence);
        double error = evidence.errorMetres();
        List<List<Finding>> groups = Problems.group(evidence.findings);
        if (groups.isEmpty() && error > DOUBTFUL_METRES) {
            groups = evidence.worstFit().map(worst -> List.of(List.of(worst))).orElse(groups);
        }
        List<Problem> problems =
                groups.stream().limit(MOST_PROBLEMS).map(Problems::describe).toList();
        Verdict verdict = problems.isEmpty() ? Verdict.GOOD : error < BROKEN_METRES ? Verdict.DOUBTFUL : Verdict.BROKEN;
        return new Quality(verdict, HALF_SCORE_METRES / (HALF_SCORE_METRES + error), problems, view.scanCount());
    }

    /** The mean error in metres of the views from a scan on, against each other and earlier ones; empty if they are few. */
    public static OptionalDouble disagreement(MapView view, int firstScan) {
        Evidence evidence = new Evidence(firstScan);
        check(Samples.chains(view), evidence);
        return evidence.steps() < LEAST_STEPS ? OptionalDouble.empty() : OptionalDouble.of(evidence.errorMetres());
    }

    private static void check(List<List<Sample>> chains, Evidence evidence) {
        chains.forEach(chain -> StepCheck.run(chain, evidence));
        SubmapCheck.run(Submap.of(chains), evidence);
    }

    /** The verdict in one line, with the gravest problem. */
    public String line() {
        String start = String.format(Locale.ROOT, "Quality: %s (score %.2f)", verdict.id(), score);
        if (problems.isEmpty()) {
            return start + ".";
        }
        Problem.Place place = problems.get(0).places().get(0);
        String others = problems.size() == 1 ? "" : ", and " + (problems.size() - 1) + " more";
        return start
                + String.format(
                        Locale.ROOT,
                        ": %s near x %.1f, y %.1f%s.",
                        problems.get(0).kind().summary,
                        place.x(),
                        place.y(),
                        others);
    }

    /** As the report has it: a tree of maps, lists, strings and numbers. */
    public Map<String, Object> tree() {
        Map<String, Object> tree = new LinkedHashMap<>();
        tree.put("verdict", verdict.id());
        tree.put("score", score);
        tree.put("summary", line());
        tree.put("scans", scans);
        tree.put("problems", problems.stream().map(Quality::tree).toList());
        return tree;
    }

    private static Map<String, Object> tree(Problem problem) {
        Map<String, Object> tree = new LinkedHashMap<>();
        tree.put("kind", problem.kind().id());
        tree.put("place", tree(problem.places().get(0)));
        problem.places().stream().skip(1).forEach(other -> tree.put("other_place", tree(other)));
        tree.put("scans", tree(problem.scans().get(0)));
        problem.scans().stream().skip(1).forEach(other -> tree.put("other_scans", tree(other)));
        tree.put("cause", problem.cause());
        tree.put("remedy", problem.kind().remedy());
        return tree;
    }

    private static Map<String, Object> tree(Problem.Place place) {
        Map<String, Object> tree = new LinkedHashMap<>();
        tree.put("x", Math.rint(100 * place.x()) / 100);
        tree.put("y", Math.rint(100 * place.y()) / 100);
        tree.put("radius_m", Math.rint(100 * place.radius()) / 100);
        return tree;
    }

    private static List<Integer> tree(Problem.Scans scans) {
        return List.of(scans.first(), scans.last());
    }
}
