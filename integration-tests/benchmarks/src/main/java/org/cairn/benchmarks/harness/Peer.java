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
    GMAPPING("GMapping"),
    /** A driver of LaMa's Loc2D that takes {@code MAP.yaml LOG OUT.tum LEGS.json}, and ignores the legs. */
    LOC2D("LaMa's Loc2D"),
    /** A driver of Beluga's AMCL that takes the same, and starts afresh at each leg. */
    BELUGA("Beluga's AMCL"),

    /** The {@code bin/cairn} of that release. */
    RELEASE("Cairn 1.0.0");

    private final String spelling;

    Peer(String spelling) {
        this.spelling = spelling;
    }

    @Override
    public String toString() {
        return spelling;
    }
}
