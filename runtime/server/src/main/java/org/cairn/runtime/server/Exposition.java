package org.cairn.runtime.server;

import java.util.List;
import java.util.StringJoiner;

/** Writes metrics in Prometheus's text format, one family after another. */
final class Exposition {
    static final String TYPE = "text/plain; version=0.0.4; charset=utf-8";

    private final StringBuilder text = new StringBuilder();
    private String family = "";

    Exposition family(String name, String type, String help) {
        family = "cairn_" + name;
        text.append("# HELP " + family + " " + help + "\n# TYPE " + family + " " + type + "\n");
        return this;
    }

    /** {@code labels} are names and values in turn. */
    Exposition add(double value, String... labels) {
        return sample("", value, labels);
    }

    Exposition sample(String suffix, double value, String... labels) {
        StringJoiner pairs = new StringJoiner(",", "{", "}").setEmptyValue("");
        for (int i = 0; i < labels.length; i += 2) {
            pairs.add(labels[i] + "=\""
                    + labels[i + 1].replace("\\", "\\\\").replace("\"", "\\\"").replace("\n", "\\n") + "\"");
        }
        text.append(family + suffix + pairs + " " + number(value) + "\n");
        return this;
    }

    void oneOf(String label, List<String> choices, String chosen) {
        choices.forEach(choice -> add(choice.equals(chosen) ? 1 : 0, label, choice));
    }

    static String number(double value) {
        return Double.isInfinite(value)
                ? value > 0 ? "+Inf" : "-Inf"
                : Double.toString(value).replaceFirst("[.]0$", "");
    }

    @Override
    public String toString() {
        return text.toString();
    }
}
