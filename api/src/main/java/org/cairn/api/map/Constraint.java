package org.cairn.api.map;

/**
 * A measurement that the map holds.
 *
 * @param id stable and never reused; ids rise in the order in which constraints are added
 * @param measurement what was measured, and how well
 * @param kind how it came about
 * @param author the id of the plug-in that made it, or {@link #OPERATOR}
 * @param enabled a disabled constraint is kept, but takes no part in estimation
 * @param pinned an operator has ruled on it, so plug-ins cannot change or remove it
 */
public record Constraint(int id, Measurement measurement, Kind kind, String author, boolean enabled, boolean pinned) {
    /** The author of what a person does. */
    public static final String OPERATOR = "operator";

    /** How a constraint came about. */
    public enum Kind {
        /** Dead reckoning alone: a weak link. */
        ODOMETRY,
        /** Scans matched while following the robot's motion. */
        TRACKING,
        /** A place recognised again. It may be false, so robust solvers may set it aside. */
        LOOP,
        /** Outside knowledge, such as a surveyed point or the pose that a user gave. */
        PRIOR
    }
}
