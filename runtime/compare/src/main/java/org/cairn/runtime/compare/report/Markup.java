package org.cairn.runtime.compare.report;

import java.util.Locale;

/** Text for HTML and XML. */
final class Markup {
    private Markup() {}

    /** Safe in an element and in a quoted attribute. What XML cannot hold becomes a space. */
    static String text(String raw) {
        return raw.replaceAll("[\\p{Cc}\\p{Cf}\\p{Cs}\\x{FFFE}\\x{FFFF}]", " ")
                .replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replace("\"", "&quot;");
    }

    static String number(double value, int decimals) {
        return Double.isFinite(value) ? String.format(Locale.ROOT, "%." + decimals + "f", value) : "–";
    }
}
