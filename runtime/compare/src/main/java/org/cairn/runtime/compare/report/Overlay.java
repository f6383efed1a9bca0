package org.cairn.runtime.compare.report;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cairn.api.geometry.Pose;
import org.cairn.runtime.compare.jobs.Result;

/** Two maps' walls on each other, each where its own frame puts it. */
final class Overlay {
    private Overlay() {}

    static String of(Result baseline, Result other) {
        List<Pose> corners =
                Stream.of(baseline, other).flatMap(Overlay::corners).toList();
        DoubleSummaryStatistics xs = corners.stream().mapToDouble(Pose::x).summaryStatistics();
        DoubleSummaryStatistics ys = corners.stream().mapToDouble(Pose::y).summaryStatistics();
        return "<div class=\"overlay\" style=\"aspect-ratio:"
                + Markup.number((xs.getMax() - xs.getMin()) / (ys.getMax() - ys.getMin()), 4) + "\">"
                + layer(baseline, "baseline", xs, ys) + layer(other, "other", xs, ys) + "</div>";
    }

    private static String layer(Result result, String style, DoubleSummaryStatistics xs, DoubleSummaryStatistics ys) {
        List<Double> bounds = result.bounds();
        return "<img alt=\"\" loading=\"lazy\" class=\"" + style + "\" src=\"" + Markup.text(result.folder())
                + "/walls.png\" style=\"left:" + percent(bounds.get(0) - xs.getMin(), xs) + ";bottom:"
                + percent(bounds.get(1) - ys.getMin(), ys) + ";width:" + percent(bounds.get(3), xs) + ";height:"
                + percent(bounds.get(4), ys) + ";rotate:" + Markup.number(-bounds.get(2), 4) + "rad\">";
    }

    private static String percent(double metres, DoubleSummaryStatistics range) {
        return Markup.number(100 * metres / (range.getMax() - range.getMin()), 3) + "%";
    }

    private static Stream<Pose> corners(Result result) {
        List<Double> bounds = result.bounds();
        Pose corner = new Pose(bounds.get(0), bounds.get(1), bounds.get(2));
        return IntStream.range(0, 4)
                .mapToObj(i -> corner.compose(new Pose(i % 2 * bounds.get(3), i < 2 ? 0 : bounds.get(4), 0)));
    }
}
