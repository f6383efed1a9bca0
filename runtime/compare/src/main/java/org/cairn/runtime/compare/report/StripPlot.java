package org.cairn.runtime.compare.report;

import java.util.Arrays;
import java.util.function.DoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.cairn.runtime.compare.jobs.Result;

/** An SVG with a row of dots for each line-up, one for each run, and a tick at their median. */
final class StripPlot {
    private static final int LABELS = 170;
    private static final int WIDTH = 330;
    private static final int ROW = 24;
    private static final int LONGEST_LABEL = 24;
    /** More dots than this would only cover each other, so they are picked evenly by size. */
    private static final int MOST_DOTS = 200;

    private StripPlot() {}

    static String of(Comparison comparison, String title, ToDoubleFunction<Result> figure) {
        int rows = comparison.lineups().size();
        double most = IntStream.range(0, rows)
                .mapToObj(lineup -> comparison.figures(lineup, figure))
                .flatMapToDouble(Arrays::stream)
                .max()
                .orElse(1);
        double decade = Math.pow(10, Math.floor(Math.log10(Math.max(most, 1e-3) / 2)));
        double step = decade * (most > 10 * decade ? 5 : most > 5 * decade ? 2 : 1);
        int ticks = (int) Math.max(1, Math.ceil(most / step));
        DoubleFunction<String> x = value -> Markup.number(LABELS + WIDTH * value / (ticks * step), 1);
        StringBuilder svg =
                new StringBuilder("<figure><figcaption>" + title + "</figcaption><svg role=\"img\" aria-label=\""
                        + title + "\" viewBox=\"0 0 " + (LABELS + WIDTH + 20) + " " + (rows + 1) * ROW + "\">");
        for (int tick = 0; tick <= ticks; tick++) {
            svg.append("<path class=\"rule\" d=\"M" + x.apply(tick * step) + " 0v" + rows * ROW
                    + "\"/><text class=\"tick\" x=\"" + x.apply(tick * step) + "\" y=\"" + (rows * ROW + 15) + "\">"
                    + Markup.number(tick * step, (int) Math.max(0, -Math.floor(Math.log10(step)))) + "</text>");
        }
        for (int lineup = 0; lineup < rows; lineup++) {
            int y = lineup * ROW + ROW / 2;
            String name = comparison.lineups().get(lineup).name();
            svg.append("<text class=\"label\" x=\"" + (LABELS - 10) + "\" y=\"" + (y + 4) + "\">"
                    + Markup.text(
                            name.length() > LONGEST_LABEL ? "…" + name.substring(name.length() - LONGEST_LABEL) : name)
                    + "</text>");
            double[] values = comparison.figures(lineup, figure);
            for (int i = values.length - 1; i >= 0; i -= 1 + values.length / MOST_DOTS) {
                svg.append("<circle r=\"4\" cx=\"" + x.apply(values[i]) + "\" cy=\"" + y + "\"/>");
            }
            if (values.length > 0) {
                svg.append("<path class=\"median\" d=\"M" + x.apply(comparison.median(lineup, figure)) + " " + (y - 8)
                        + "v16\"/>");
            }
        }
        return svg + "</svg></figure>";
    }
}
