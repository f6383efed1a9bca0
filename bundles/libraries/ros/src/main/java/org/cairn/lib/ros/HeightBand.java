package org.cairn.lib.ros;

/** The heights above the floor, in metres, whose points make a scan out of a cloud. */
public record HeightBand(double lowest, double highest) {
    /** Clears a floor that is not quite level. */
    public static final double USUAL_LOWEST = 0.2;
    /** Stays under the ceiling even where heights count from a scanner that tf does not place. */
    public static final double USUAL_HIGHEST = 1;

    public static final String LOWEST_HELP = "A cloud's points below this height above the base are left out as floor.";
    public static final String HIGHEST_HELP =
            "A cloud's points above this height above the base are left out as ceiling.";

    boolean contains(double height) {
        return height >= lowest && height <= highest;
    }
}
