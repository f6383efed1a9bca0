package org.cairn.runtime.mapper.catalogue;

import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.cairn.api.plugin.InputException;
import org.cairn.runtime.mapper.OptionInfo;
import org.cairn.runtime.mapper.Unknown;

/** Holds the values that users give against what the options declare. */
final class OptionCheck {
    private static final int LONGEST_VALUE = 4096;

    private OptionCheck() {}

    static void check(String id, List<OptionInfo> options, Map<String, String> values) {
        values.forEach((name, value) -> {
            OptionInfo option = options.stream()
                    .filter(known -> known.name().equals(name))
                    .findAny()
                    .orElseThrow(() -> Unknown.name(
                            "option of " + id,
                            name,
                            options.stream().map(OptionInfo::name).toList()));
            if (value.length() > LONGEST_VALUE) {
                throw new InputException(
                        id + "." + name, "the value is too long", "Give at most " + LONGEST_VALUE + " characters.");
            }
            if (!allows(option, value)) {
                throw new InputException(
                        id + "." + name,
                        "'" + value + "' is not allowed",
                        "Give " + allowed(option) + "; the default is " + option.defaultValue() + ".");
            }
        });
    }

    private static boolean allows(OptionInfo option, String value) {
        if (!option.choices().isEmpty()) {
            return option.choices().stream().anyMatch(value::equalsIgnoreCase);
        }
        return switch (option.type()) {
            case BOOLEAN -> value.equalsIgnoreCase("true") || value.equalsIgnoreCase("false");
            case INTEGER -> value.matches("[+-]?[0-9]{1,18}") && inRange(option, value);
            case NUMBER -> value.matches("[0-9eE.+-]+") && inRange(option, value);
            case TEXT -> true;
        };
    }

    private static boolean inRange(OptionInfo option, String value) {
        try {
            BigDecimal number = new BigDecimal(value);
            return Double.isFinite(Double.parseDouble(value))
                    && (option.min() == null || number.compareTo(new BigDecimal(option.min())) >= 0)
                    && (option.max() == null || number.compareTo(new BigDecimal(option.max())) <= 0);
        } catch (NumberFormatException e) {
            return false;
        }
    }

    private static String allowed(OptionInfo option) {
        if (!option.choices().isEmpty()) {
            return "one of " + String.join(", ", option.choices()).toLowerCase(Locale.ROOT);
        }
        if (option.type() == OptionInfo.Type.BOOLEAN) {
            return "true or false";
        }
        return (option.type() == OptionInfo.Type.INTEGER ? "a whole number" : "a number such as 1.5")
                + (option.min() == null ? "" : " from " + option.min())
                + (option.max() == null ? "" : " up to " + option.max());
    }
}
