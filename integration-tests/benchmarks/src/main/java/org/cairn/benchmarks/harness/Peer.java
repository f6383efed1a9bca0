package org.cairn.benchmarks.harness;

/** Another project's program, built outside this one. */
public enum Peer {
    /** Its own command-line program. */
    G2O("g2o"),
    /** Its own command-line program. */
    TORO("TORO"),
    /** A driver that takes {@code LOG OUT.tum}. */
    LAMA("LaMa"),
    /** A driver that takes {@code LOG OUT.tum}. */
    GMAPPING("GMapping");

    private final String spelling;

    Peer(String spelling) {
        this.spelling = spelling;
    }

    @Override
    public String toString() {
        return spelling;
    }
}
