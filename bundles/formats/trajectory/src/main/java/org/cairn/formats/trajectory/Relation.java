package org.cairn.formats.trajectory;

import java.util.List;
import java.util.function.Consumer;
import org.cairn.api.geometry.Pose;
import org.cairn.api.plugin.Source;

/**
 * A checked relative pose, after Kümmerle et al., "On measuring the accuracy of SLAM algorithms".
 *
 * @param from seconds
 * @param to seconds
 * @param expected the base at {@code to}, seen from the base at {@code from}
 */
public record Relation(double from, double to, Pose expected) {
    /**
     * Reads rows of {@code t1 t2 x y z roll pitch yaw}.
     *
     * @throws InputException if the file has none, or a broken one
     */
    public static List<Relation> read(Source source, Consumer<String> warnings) {
        return Rows.read(source, warnings, "relations", row -> {
            row.requireFields(8, "a relation (t1 t2 x y z roll pitch yaw)");
            return new Relation(row.number(0), row.number(1), new Pose(row.number(2), row.number(3), row.number(7)));
        });
    }
}
