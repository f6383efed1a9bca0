package org.cairn.runtime.compare.jobs;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cairn.api.plugin.InputException;
import org.cairn.lib.text.Failures;

/** A name for some of {@code cairn map}'s flags. */
public record Lineup(String name, List<String> flags) {
    public static final int MOST = 200;

    private static final Pattern SWEEP = Pattern.compile("([^.=]+[.][^=]+)=(.+)");
    private static final int LONGEST_NAME = 200;

    /** Reads each {@code NAME=FLAGS}, and multiplies them by each {@code ID.OPTION=VALUE,VALUE}. */
    public static List<Lineup> of(List<String> tries, List<String> sweeps) {
        List<Lineup> lineups = tries.isEmpty()
                ? List.of(new Lineup("", List.of()))
                : tries.stream().map(Lineup::parse).toList();
        for (String sweep : sweeps) {
            Matcher parts = SWEEP.matcher(sweep);
            if (!parts.matches() || Stream.of(parts.group(2).split(",", -1)).anyMatch(String::isBlank)) {
                throw new InputException(
                        "--sweep " + sweep,
                        "this is no sweep",
                        "Write ID.OPTION=VALUE,VALUE, as in icp.maxIterations=5,10,20.");
            }
            lineups = lineups.stream()
                    .flatMap(lineup -> Stream.of(parts.group(2).split(",", -1))
                            .map(value -> lineup.with(parts.group(1) + "=" + value.strip())))
                    .limit(MOST + 1)
                    .toList();
        }
        if (lineups.size() > MOST) {
            throw new InputException(
                    "--try and --sweep", "they make over the limit of " + MOST + " line-ups", "Give fewer.");
        }
        Set<String> names = new HashSet<>();
        for (Lineup lineup : lineups) {
            if (!names.add(lineup.name)) {
                throw new InputException(
                        Failures.quote(lineup.name), "two line-ups have this name", "Give each its own.");
            }
        }
        return lineups;
    }

    /** The jars of its {@code --bundle} flags. */
    List<String> bundles() {
        return IntStream.range(0, flags.size())
                .filter(i -> flags.get(i).startsWith("--bundle=")
                        || (i > 0 && flags.get(i - 1).equals("--bundle")))
                .mapToObj(flags::get)
                .toList();
    }

    private Lineup with(String assignment) {
        return new Lineup(
                (name + " " + assignment).strip(),
                Stream.concat(flags.stream(), Stream.of("--set", assignment)).toList());
    }

    private static Lineup parse(String text) {
        int equals = text.indexOf('=');
        String name = text.substring(0, Math.max(0, equals)).strip();
        if (name.isEmpty() || name.startsWith("-") || name.length() > LONGEST_NAME) {
            throw new InputException(
                    "--try " + Failures.quote(text),
                    "it does not start with a name of up to " + LONGEST_NAME + " characters",
                    "Write NAME=FLAGS, or NAME= for the defaults.");
        }
        return new Lineup(name, words(name, text.substring(equals + 1)));
    }

    /** Splits at white space outside quotes. Nothing is expanded, and no shell sees it. */
    private static List<String> words(String name, String flags) {
        List<String> words = new ArrayList<>();
        StringBuilder word = new StringBuilder();
        boolean inWord = false;
        char quote = 0;
        for (int at = 0; at <= flags.length(); at++) {
            char next = at < flags.length() ? flags.charAt(at) : ' ';
            if (quote == 0 && Character.isWhitespace(next)) {
                if (inWord) {
                    words.add(word.toString());
                }
                word.setLength(0);
                inWord = false;
            } else if (next == quote || (quote == 0 && (next == '"' || next == '\''))) {
                quote = quote == 0 ? next : 0;
                inWord = true;
            } else {
                word.append(next);
                inWord = true;
            }
        }
        if (quote != 0) {
            throw new InputException("--try " + name, "a quote is not closed", "Close it.");
        }
        return List.copyOf(words);
    }
}
