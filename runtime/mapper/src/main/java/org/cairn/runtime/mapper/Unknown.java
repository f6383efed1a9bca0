package org.cairn.runtime.mapper;

import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.cairn.api.plugin.InputException;

/** The error for a name that a user mistyped. */
public final class Unknown {
    private static final int LONGEST_COMPARED = 80;

    private Unknown() {}

    /** Says that there is no {@code kind} called {@code given}, with the near misses and all the choices. */
    public static InputException name(String kind, String given, Collection<String> known) {
        String shown = given.length() > LONGEST_COMPARED ? given.substring(0, LONGEST_COMPARED) + "..." : given;
        String typed = shown.toLowerCase(Locale.ROOT);
        List<String> near = known.stream()
                .filter(name -> isNear(typed, name.toLowerCase(Locale.ROOT)))
                .toList();
        String guess = near.isEmpty() ? "" : "Did you mean " + String.join(" or ", near) + "? ";
        String choices = known.isEmpty() ? "There are none." : "Choose from: " + String.join(", ", known) + ".";
        return new InputException("'" + shown + "'", "unknown " + kind, guess + choices);
    }

    private static boolean isNear(String typed, String name) {
        return (typed.length() >= 3 && name.contains(typed)) || edits(typed, name) <= Math.max(2, name.length() / 4);
    }

    private static int edits(String a, String b) {
        int[] row = IntStream.rangeClosed(0, b.length()).toArray();
        for (int i = 1; i <= a.length(); i++) {
            int diagonal = row[0]++;
            for (int j = 1; j <= b.length(); j++) {
                int replaced = diagonal + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
                diagonal = row[j];
                row[j] = Math.min(replaced, 1 + Math.min(row[j], row[j - 1]));
            }
        }
        return row[b.length()];
    }
}
