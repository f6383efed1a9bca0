package org.cairn.formats.posegraph;

import java.nio.file.Path;
import java.util.Locale;

/** The two spellings of a pose graph. */
public enum Dialect {
    G2O,
    /** Poses and relative poses only, with the information in the order xx xy yy θθ xθ yθ. */
    TORO;

    /** Where each of an edge's values in TORO's order stands in g2o's. */
    private static final int[] G2O_PLACES = {0, 1, 2, 3, 4, 6, 8, 5, 7};

    /** What to write to a file of this name: TORO for {@code .graph} and {@code .toro}, and otherwise g2o. */
    public static Dialect forOutput(Path file) {
        String name = file.toString().toLowerCase(Locale.ROOT);
        return name.endsWith(".graph") || name.endsWith(".toro") ? TORO : G2O;
    }

    static double[] fromToroOrder(double[] toro) {
        double[] g2o = new double[G2O_PLACES.length];
        for (int at = 0; at < g2o.length; at++) {
            g2o[G2O_PLACES[at]] = toro[at];
        }
        return g2o;
    }

    static double inToroOrder(double[] g2o, int at) {
        return g2o[G2O_PLACES[at]];
    }
}
