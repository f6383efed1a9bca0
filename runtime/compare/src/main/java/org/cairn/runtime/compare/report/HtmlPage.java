package org.cairn.runtime.compare.report;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.cairn.runtime.compare.jobs.Result;

/** {@code index.html}. It has no script, and loads a recording's pictures only when its row is opened. */
record HtmlPage(Comparison comparison) {
    String text() {
        List<InputResults> inputs = comparison.worstFirst();
        long worse = inputs.stream().filter(input -> input.regression() > 0).count();
        String body = "<h1>" + comparison.lineups().size() + " line-ups on " + inputs.size()
                + (inputs.size() == 1 ? " recording" : " recordings") + "</h1>"
                + "<p class=\"quiet\">Ranked by " + comparison.basis() + ".</p>" + ranking()
                + "<div class=\"plots\">" + StripPlot.of(comparison, "Time of each run, s", Result::seconds)
                + StripPlot.of(comparison, "Most heap in use, MB", Result::megabytes) + "</div>"
                + "<h2>Recordings</h2><p class=\"quiet\">" + (worse == 0 ? "None" : worse) + " got worse than with <b>"
                + name(0) + "</b>" + (worse == 0 ? "" : ", and those come first") + ". Open a row to see its maps.</p>"
                + "<div class=\"rows\" style=\"--lineups:"
                + comparison.lineups().size() + "\"><div class=\"head\"><span>Recording</span>"
                + each(lineup -> "<span>" + name(lineup) + "</span>") + "</div>\n"
                + IntStream.range(0, inputs.size())
                        .mapToObj(place -> row(inputs.get(place), place == 0))
                        .collect(Collectors.joining())
                + "</div>";
        try (InputStream frame = Objects.requireNonNull(HtmlPage.class.getResourceAsStream("/compare/frame.html"))) {
            return new String(frame.readAllBytes(), StandardCharsets.UTF_8)
                    .replace("<main></main>", "<main>" + body + "</main>");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private String ranking() {
        return comparison.ranking().stream()
                .map(standing -> "<tr><th>" + name(standing.lineup()) + "<code>"
                        + Markup.text(String.join(
                                " ", comparison.lineups().get(standing.lineup()).flags())) + "</code></th><td>"
                        + String.join(
                                "</td><td>",
                                Markup.number(standing.meanRank(), 2),
                                Long.toString(standing.good()),
                                Long.toString(standing.failed()),
                                Markup.number(standing.seconds(), 1),
                                Markup.number(standing.megabytes(), 0),
                                standing.remark())
                        + "</td></tr>")
                .collect(Collectors.joining(
                        "",
                        "<table id=\"ranking\"><tr><th>Line-up, best first</th><th>Mean rank</th><th>Good maps</th><th>Failed</th><th>Median time, s</th><th>Median heap, MB</th><th>Against the next</th></tr>",
                        "</table>"));
    }

    private String row(InputResults input, boolean open) {
        return "<details" + (open ? " open" : "") + "><summary><span>" + Markup.text(input.name()) + "</span>"
                + each(lineup -> cell(input, lineup)) + "</summary><div class=\"maps\">"
                + each(lineup -> map(input, lineup)) + each(lineup -> overlay(input, lineup)) + "</div></details>\n";
    }

    private static String cell(InputResults input, int lineup) {
        boolean worse = input.isWorse(lineup, 0, InputResults.NOISE_SHARE);
        boolean better = input.isWorse(0, lineup, InputResults.NOISE_SHARE);
        boolean failed = input.results().get(lineup).hasFailed();
        return "<span class=\"" + (worse || failed ? "worse" : better ? "better" : "") + "\">" + input.figure(lineup)
                + (failed ? "" : worse ? " · worse" : better ? " · better" : "") + "</span>";
    }

    private String map(InputResults input, int lineup) {
        Result result = input.results().get(lineup);
        String folder = Markup.text(result.folder());
        String log = " · <a href=\"" + folder + "/log.txt\">log</a></figcaption>";
        return "<figure><figcaption><b>" + name(lineup) + "</b> · "
                + (result.hasFailed()
                        ? "failed" + log + "<p class=\"worse\">" + Markup.text(result.failure()) + "</p>"
                        : Markup.text(result.verdict()) + " · " + Markup.number(result.seconds(), 1) + " s" + log
                                + "<a href=\"" + folder + "/map.png\"><img alt=\"The map\" loading=\"lazy\" src=\""
                                + folder + "/map.png\"></a>")
                + "</figure>";
    }

    private String overlay(InputResults input, int lineup) {
        Result baseline = input.results().get(0);
        Result other = input.results().get(lineup);
        return lineup == 0 || baseline.hasFailed() || other.hasFailed()
                ? ""
                : "<figure><figcaption><b class=\"other\">" + name(lineup) + "</b> over <b class=\"baseline\">"
                        + name(0) + "</b></figcaption>" + Overlay.of(baseline, other) + "</figure>";
    }

    private String name(int lineup) {
        return Markup.text(comparison.lineups().get(lineup).name());
    }

    private String each(IntFunction<String> part) {
        return IntStream.range(0, comparison.lineups().size()).mapToObj(part).collect(Collectors.joining());
    }
}
