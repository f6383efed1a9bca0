package org.cairn.filters;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.cairn.api.plugin.Context;
import org.cairn.api.plugin.InputException;

/** An option that gives numbers for scanners, as in {@code front:0.2,0,0;rear:-0.2,0,3.14}. An entry with no name is for all. */
public final class ScannerSetting {
    private final String option;
    private final List<Entry> entries = new ArrayList<>();

    private record Entry(String scanner, List<Double> numbers) {}

    /**
     * Reads the option's text.
     *
     * @param form what an entry looks like, for the message if one does not
     */
    public ScannerSetting(String option, String text, String form, Predicate<List<Double>> valid) {
        this.option = option;
        for (String entry : text.split(";", -1)) {
            if (!entry.isBlank()) {
                int colon = entry.lastIndexOf(':');
                List<Double> numbers = Stream.of(entry.substring(colon + 1).split(",", -1))
                        .map(ScannerSetting::number)
                        .toList();
                if (!numbers.stream().allMatch(Double::isFinite) || !valid.test(numbers)) {
                    throw new InputException(
                            option, "'" + entry + "' cannot be read", "Write " + form + ", with ; between entries.");
                }
                entries.add(new Entry(plain(entry.substring(0, Math.max(0, colon))), numbers));
            }
        }
    }

    /** One entry as text. */
    public static String entry(String scanner, double... numbers) {
        return scanner.replace(';', '_') + ":"
                + DoubleStream.of(numbers)
                        .mapToObj(number -> BigDecimal.valueOf(Math.round(number * 1000), 3)
                                .stripTrailingZeros()
                                .toPlainString())
                        .collect(Collectors.joining(","));
    }

    /** The entries for a scanner, those that name it first. */
    public List<List<Double>> of(String scanner) {
        return Stream.of(plain(scanner), "")
                .distinct()
                .flatMap(
                        name -> entries.stream().filter(entry -> entry.scanner().equals(name)))
                .map(Entry::numbers)
                .toList();
    }

    /** Warns of entries that name none of these scanners. */
    void warnOfOthers(Set<String> scanners, Context context) {
        List<String> known = scanners.stream().map(ScannerSetting::plain).toList();
        for (Entry entry : entries) {
            if (!entry.scanner().isEmpty() && !known.contains(entry.scanner())) {
                context.warn(option + " names '" + entry.scanner() + "', but the scans come from " + known + ".");
            }
        }
    }

    /** ROS names come with and without their leading slash. */
    private static String plain(String scanner) {
        String name = scanner.strip().replace(';', '_');
        return name.startsWith("/") ? name.substring(1) : name;
    }

    private static double number(String text) {
        try {
            return new BigDecimal(text.strip()).doubleValue();
        } catch (NumberFormatException e) {
            return Double.NaN;
        }
    }
}
