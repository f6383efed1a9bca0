package org.cairn.sensors.scip;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.cairn.lib.live.Link;

/**
 * What the scanner sends after the echo of a command, up to an empty line.
 *
 * @param lines the status and then the data, each still with its check character
 */
record Reply(List<String> lines) {
    private static final int MAX_LINE_LENGTH = 256;
    private static final int MAX_LINES = 1000;

    /** Passes over everything up to the next line that ends with {@code echo}, and reads what follows it. */
    static Reply after(String echo, Link link) throws IOException, InterruptedException {
        String line;
        do {
            line = line(link);
        } while (!line.endsWith(echo));
        List<String> lines = new ArrayList<>();
        for (line = line(link); !line.isEmpty() && lines.size() < MAX_LINES; line = line(link)) {
            lines.add(line);
        }
        return new Reply(lines);
    }

    /** Two characters; empty if the status line is missing or damaged. */
    String status() {
        return !lines.isEmpty() && lines.get(0).length() == 3 && isSound(lines.get(0), 1)
                ? lines.get(0).substring(0, 2)
                : "";
    }

    /** The lines after the status, joined without their check characters; empty if any is damaged. */
    Optional<String> data() {
        StringBuilder data = new StringBuilder();
        for (int i = 1; i < lines.size(); i++) {
            String line = lines.get(i);
            if (!isSound(line, 1) || line.chars().anyMatch(character -> character < 0x30 || character > 0x6F)) {
                return Optional.empty();
            }
            data.append(line, 0, line.length() - 1);
        }
        return Optional.of(data.toString());
    }

    /** The number in a line such as {@code DMIN:20;4}, whose check character leaves out the semicolon. */
    int parameter(String name) throws IOException {
        for (String line : lines) {
            if (line.matches("(?s)" + name + ":\\d{1,7};.") && isSound(line, 2)) {
                return Integer.parseInt(line.substring(name.length() + 1, line.length() - 2));
            }
        }
        throw new IOException("the scanner does not state its parameter " + name);
    }

    /** Each character carries six bits. */
    static int decode(String data, int from, int length) {
        int value = 0;
        for (int at = from; at < from + length; at++) {
            value = value << 6 | (data.charAt(at) - 0x30);
        }
        return value;
    }

    private static boolean isSound(String line, int uncovered) {
        int sum = line.chars().limit(line.length() - uncovered).sum();
        return line.charAt(line.length() - 1) == (sum & 0x3F) + 0x30;
    }

    /** Of a line that is too long, which only noise is, the end. */
    private static String line(Link link) throws IOException, InterruptedException {
        StringBuilder line = new StringBuilder();
        for (int next = link.read(); next != '\n'; next = link.read()) {
            if (line.length() == MAX_LINE_LENGTH) {
                line.delete(0, MAX_LINE_LENGTH / 2);
            }
            line.append((char) next);
        }
        return line.toString();
    }
}
