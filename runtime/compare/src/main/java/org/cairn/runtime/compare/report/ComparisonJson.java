package org.cairn.runtime.compare.report;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.cairn.runtime.commands.Json;
import org.cairn.runtime.compare.jobs.Result;
import org.cairn.runtime.control.JsonObject;

/** {@code compare.json}. */
public final class ComparisonJson {
    public static final String FILE = "compare.json";

    private ComparisonJson() {}

    /** Reads a comparison of one input, under another name and as seen from a folder above. */
    public static InputResults readPart(Path out, String folder, String name) throws IOException {
        Path file = out.resolve(folder).resolve(FILE);
        JsonObject tree = JsonObject.parse(file.toString(), Files.readAllBytes(file));
        JsonObject input = tree.objects("inputs").get(0);
        return new InputResults(
                name,
                input.text("by").equals("truth"),
                input.objects("runs").stream()
                        .map(run -> Result.of(run, folder + "/" + run.text("folder")))
                        .toList());
    }

    static String text(Comparison comparison) {
        List<Comparison.Standing> ranking = comparison.ranking();
        Map<String, Object> tree = new LinkedHashMap<>();
        tree.put("ranking", ranking.stream().map(Comparison.Standing::name).toList());
        tree.put(
                "lineups",
                ranking.stream()
                        .sorted(Comparator.comparingInt(Comparison.Standing::lineup))
                        .map(standing -> tree(comparison, standing))
                        .toList());
        tree.put(
                "inputs",
                comparison.inputs().stream()
                        .map(input -> tree(comparison, input))
                        .toList());
        return Json.pretty(tree);
    }

    private static Map<String, Object> tree(Comparison comparison, Comparison.Standing standing) {
        Map<String, Object> tree = new LinkedHashMap<>();
        tree.put("name", standing.name());
        tree.put("flags", comparison.lineups().get(standing.lineup()).flags());
        tree.put("mean_rank", standing.meanRank());
        tree.put("failed", standing.failed());
        Optional.ofNullable(standing.toNext())
                .ifPresent(next -> tree.put(
                        "against_next",
                        new TreeMap<>(Map.of(
                                "better", next.better(), "worse", next.worse(), "meaningful", next.isMeaningful()))));
        return tree;
    }

    private static Map<String, Object> tree(Comparison comparison, InputResults input) {
        List<Map<String, Object>> runs = new ArrayList<>();
        for (int lineup = 0; lineup < comparison.lineups().size(); lineup++) {
            Map<String, Object> run = new LinkedHashMap<>(
                    Map.of("lineup", comparison.lineups().get(lineup).name()));
            run.put("rank", input.rank(lineup));
            run.putAll(input.results().get(lineup).tree());
            runs.add(run);
        }
        Map<String, Object> tree = new LinkedHashMap<>(Map.of("input", input.name()));
        tree.put("by", input.byTruth() ? "truth" : "quality");
        tree.put("runs", runs);
        return tree;
    }
}
