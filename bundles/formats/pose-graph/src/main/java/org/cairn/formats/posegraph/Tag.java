package org.cairn.formats.posegraph;

/** The kinds of line that carry a vertex or an edge, under their g2o names. */
enum Tag {
    VERTEX_SE2(1, 3, false),
    VERTEX_XY(1, 2, true),
    EDGE_SE2(2, 9, false),
    EDGE_SE2_XY(2, 5, true),
    EDGE_PRIOR_SE2(1, 9, false),
    EDGE_PRIOR_SE2_XY(1, 5, false),
    EDGE_PRIOR_XY(1, 5, true);

    final int ids;
    final int values;
    /** Whether the last id is that of a point. */
    final boolean endsInPoint;

    Tag(int ids, int values, boolean endsInPoint) {
        this.ids = ids;
        this.values = values;
        this.endsInPoint = endsInPoint;
    }

    boolean isVertex() {
        return this == VERTEX_SE2 || this == VERTEX_XY;
    }

    /** How many of the values come before the information. */
    int measured() {
        return values % 3 == 0 ? 3 : 2;
    }
}
