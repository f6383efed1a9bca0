package org.cairn.benchmarks.harness;

import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** A benchmark's Markdown page. Parts appear in the order in which they are begun, and on the terminal at once. */
public final class Page {
    private final String name;
    private final List<StringBuilder> parts = new ArrayList<>();
    private final Map<String, Plot> plots = new LinkedHashMap<>();
    private final List<List<String>> targets = new ArrayList<>();
    private boolean missed;

    /** A table that takes rows. */
    public static final class Table {
        private final StringBuilder text;

        private Table(StringBuilder text) {
            this.text = text;
        }

        /** Doubles are given to three significant digits and NaN as a dash; anything else as its text. */
        public Table row(Object... cells) {
            String row = Arrays.stream(cells)
                    .map(cell -> cell instanceof Double value ? number(value, 3) : cell.toString())
                    .collect(Collectors.joining(" | ", "| ", " |"));
            System.out.println(row);
            text.append(row).append('\n');
            return this;
        }
    }

    public Page(String name, String title) {
        this.name = name;
        text("# " + title);
    }

    /** A number to so many significant digits, with all its whole digits and no exponent. */
    public static String number(double value, int digits) {
        if (!Double.isFinite(value)) {
            return "–";
        }
        int whole = Long.toString(Math.round(Math.abs(value))).length();
        return new BigDecimal(value)
                .round(new MathContext(Math.max(digits, whole)))
                .toPlainString();
    }

    /** A paragraph of Markdown, or a heading. */
    public void text(String markdown) {
        System.out.println(markdown.strip());
        parts.add(new StringBuilder(markdown.strip()).append('\n'));
    }

    public Table table(String... headings) {
        StringBuilder text = new StringBuilder();
        parts.add(text);
        Table table = new Table(text).row((Object[]) headings);
        text.append("|---".repeat(headings.length)).append("|\n");
        return table;
    }

    /** A plot that is saved as NAME-ID.png. */
    public Plot plot(String id, String title, String xAxis, String yAxis) {
        String file = name + "-" + id + ".png";
        text("![" + title + "](" + file + ")");
        Plot plot = new Plot(title, xAxis, yAxis);
        plots.put(file, plot);
        return plot;
    }

    /** States a target with what was measured. The page ends with these, and a missed one fails the run. */
    public void target(String target, String measured, boolean met) {
        targets.add(List.of(target, measured, met ? "met" : "**missed**"));
        missed |= !met;
    }

    public boolean missedATarget() {
        return missed;
    }

    public void write(Path folder) throws IOException {
        if (!targets.isEmpty()) {
            text("## Targets");
            Table table = table("Target", "Measured", "Verdict");
            targets.forEach(target -> table.row(target.toArray()));
        }
        text("Written by `integration-tests/benchmarks/run " + name + "` on " + hardware() + ".");
        for (Map.Entry<String, Plot> plot : plots.entrySet()) {
            plot.getValue().save(folder.resolve(plot.getKey()));
        }
        Files.writeString(folder.resolve(name + ".md"), String.join("\n", parts));
    }

    private static String hardware() throws IOException {
        Path info = Path.of("/proc/cpuinfo");
        List<String> lines = Files.isReadable(info) ? Files.readAllLines(info) : List.of();
        String processor = lines.stream()
                .filter(line -> line.startsWith("model name"))
                .map(line -> line.substring(line.indexOf(':') + 1).strip())
                .findFirst()
                .orElse(System.getProperty("os.arch"));
        boolean wide = lines.stream().anyMatch(line -> line.contains("avx512f"));
        return Runtime.getRuntime().availableProcessors() + " cores of " + processor + (wide ? " with AVX-512" : "")
                + ", " + System.getProperty("os.name") + ", Java " + System.getProperty("java.version");
    }
}
