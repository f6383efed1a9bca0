package org.cairn.lib.text;

import java.nio.charset.StandardCharsets;
import java.util.Locale;

/** Reads decimal numbers from bytes, to the same value as {@link Double#parseDouble} and without allocating. */
final class Decimals {
    static final double[] POWERS_OF_TEN = {
        1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19,
        1e20, 1e21, 1e22
    };
    private static final int MAX_LENGTH = 400;

    private Decimals() {}

    /**
     * Takes a point or a comma before the decimals, an exponent, and the usual spellings of NaN and infinity.
     *
     * @throws NumberFormatException for anything else
     */
    static double parse(byte[] text, int from, int to) {
        boolean negative = text[from] == '-';
        int first = negative ? from + 1 : from;
        int point = -1;
        long digits = 0;
        int at = first;
        for (; at < to; at++) {
            int digit = text[at] - '0';
            if (digit >= 0 && digit <= 9) {
                digits = digits * 10 + digit;
            } else if (point < 0 && (text[at] == '.' || text[at] == ',')) {
                point = at;
            } else {
                break;
            }
        }
        int count = at - first - (point < 0 ? 0 : 1);
        int scale = (point < 0 ? 0 : point + 1 - at) + (at < to ? exponent(text, at, to) : 0);
        if (count == 0 || count > 18 || digits > 1L << 53 || Math.abs(scale) >= POWERS_OF_TEN.length) {
            return parseSlowly(text, from, to);
        }
        // Both operands are exact, so the one rounding gives the nearest double.
        double value = scale < 0 ? digits / POWERS_OF_TEN[-scale] : digits * POWERS_OF_TEN[scale];
        return negative ? -value : value;
    }

    /** A short exponent's value, or one far too large for the fast path. */
    private static int exponent(byte[] text, int from, int to) {
        int unusable = 1 << 24;
        if ((text[from] | 0x20) != 'e' || to - from < 2 || to - from > 5) {
            return unusable;
        }
        boolean negative = text[from + 1] == '-';
        int first = negative || text[from + 1] == '+' ? from + 2 : from + 1;
        int value = first == to ? unusable : 0;
        for (int at = first; at < to; at++) {
            if (text[at] < '0' || text[at] > '9') {
                return unusable;
            }
            value = value * 10 + text[at] - '0';
        }
        return negative ? -value : value;
    }

    private static double parseSlowly(byte[] text, int from, int to) {
        if (to - from > MAX_LENGTH) {
            throw new NumberFormatException("too long");
        }
        String number = new String(text, from, to - from, StandardCharsets.UTF_8)
                .replace('\u2212', '-')
                .replace(',', '.')
                .toLowerCase(Locale.ROOT);
        return switch (number) {
            case "nan", "-nan", "+nan", "-nan(ind)" -> Double.NaN;
            case "inf", "+inf", "infinity", "+infinity" -> Double.POSITIVE_INFINITY;
            case "-inf", "-infinity" -> Double.NEGATIVE_INFINITY;
            default -> {
                // Java's own literals, such as 1f and 0x1p3, are no numbers in a data file.
                if (number.endsWith("f") || number.endsWith("d") || number.contains("x")) {
                    throw new NumberFormatException(number);
                }
                yield Double.parseDouble(number);
            }
        };
    }
}
