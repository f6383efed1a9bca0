package org.cairn.runtime.server.home;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.cairn.api.plugin.InputException;
import org.cairn.lib.text.Failures;
import org.cairn.lib.text.InputSource;
import org.cairn.lib.text.OutputFiles;
import org.cairn.lib.text.TextReader;

/** A file {@code cairn.ID.cfg}: one {@code name = value} on each line, and comments that start with # or !. */
record OptionFile(Path path) {
    private static final int MAX_BYTES = 64 << 10;
    private static final Pattern ASSIGNMENT = Pattern.compile("([^=:\\s]+)\\s*[=:](.*)");

    /** The values by name, none if the file is absent. {@code check} is asked about each, and may refuse. */
    Map<String, String> read(BiConsumer<String, String> check) {
        Map<String, String> values = new TreeMap<>();
        List<String> lines = lines();
        for (int i = 0; i < lines.size(); i++) {
            if (isComment(lines.get(i))) {
                continue;
            }
            String place = path + ":" + (i + 1);
            Matcher assignment = ASSIGNMENT.matcher(lines.get(i));
            if (!assignment.matches()) {
                throw new InputException(
                        place,
                        Failures.quote(lines.get(i)) + " sets no option",
                        "Write NAME = VALUE, or start with #.");
            }
            String name = assignment.group(1);
            String value = assignment.group(2).strip();
            if (values.put(name, value) != null) {
                throw new InputException(place, Failures.quote(name) + " is set a second time", "Keep one line.");
            }
            try {
                check.accept(name, value);
            } catch (InputException refusal) {
                String reason = String.valueOf(refusal.getMessage()).replaceFirst("\\.$", "");
                throw new InputException(place, reason, "The file's values are not applied.", refusal);
            }
        }
        return values;
    }

    /** Makes the file say exactly this. Its comments and order stay, and lines that no longer hold become comments. */
    void write(Map<String, String> values) {
        List<String> before = lines();
        List<String> after = new ArrayList<>();
        Map<String, String> left = new TreeMap<>(values);
        for (String line : before) {
            Matcher assignment = ASSIGNMENT.matcher(line);
            String value = assignment.matches() ? left.remove(assignment.group(1)) : null;
            if (value == null) {
                after.add(isComment(line) ? line : "# " + line);
            } else {
                after.add(value.equals(assignment.group(2).strip()) ? line : assignment.group(1) + " = " + value);
            }
        }
        left.forEach((name, value) -> after.add(name + " = " + value));
        if (!after.equals(before)) {
            OutputFiles.replace(path, out -> out.write((String.join("\n", after) + "\n").getBytes(UTF_8)));
        }
    }

    private List<String> lines() {
        long size = path.toFile().length();
        if (size > MAX_BYTES) {
            throw new InputException(path.toString(), "it is over the limit of 64 KiB", "Keep only options in it.");
        }
        List<String> lines = new ArrayList<>();
        if (size == 0) {
            return lines;
        }
        try (TextReader reader = TextReader.open(InputSource.of(path), warning -> {})) {
            while (reader.nextLine()) {
                lines.add(reader.line().replace('\u00a0', ' ').strip());
            }
        } catch (IOException e) {
            throw new InputException(
                    path.toString(), "cannot read it (" + Failures.reason(e) + ")", "Check its permissions.", e);
        }
        return lines;
    }

    private static boolean isComment(String line) {
        return line.isEmpty() || line.startsWith("#") || line.startsWith("!");
    }
}
