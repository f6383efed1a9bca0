package org.cairn.filters.body;

import java.util.List;
import org.cairn.api.plugin.InputException;
import org.cairn.filters.ScannerSetting;

/** The robot's outline as a polygon in the frame of its base. */
final class Footprint {
    private final double[] corners;

    /** Also reads the brackets of a Nav2 footprint. */
    Footprint(String text) {
        String form = "X,Y,X,Y,X,Y... for one polygon of three or more corners";
        if (text.contains(";") || text.contains(":")) {
            throw new InputException("body.footprint", "'" + text + "' cannot be read", "Write " + form + ".");
        }
        corners = new ScannerSetting(
                        "body.footprint",
                        text.replace("[", "").replace("]", ""),
                        form,
                        numbers -> numbers.size() >= 6 && numbers.size() % 2 == 0)
                .of("").stream()
                        .flatMap(List::stream)
                        .mapToDouble(Double::doubleValue)
                        .toArray();
    }

    boolean isEmpty() {
        return corners.length == 0;
    }

    boolean contains(double x, double y) {
        boolean inside = false;
        for (int at = 0, before = corners.length - 2; at < corners.length; before = at, at += 2) {
            double x1 = corners[before];
            double y1 = corners[before + 1];
            double x2 = corners[at];
            double y2 = corners[at + 1];
            inside ^= (y1 > y) != (y2 > y) && x < x1 + (y - y1) * (x2 - x1) / (y2 - y1);
        }
        return inside;
    }
}
