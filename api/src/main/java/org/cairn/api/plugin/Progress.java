package org.cairn.api.plugin;

/** What has come of an {@link Explorer}'s goal. */
public enum Progress {
    /** There was none, or it was cancelled. */
    NO_GOAL,
    UNDER_WAY,
    /** The robot is as near to it as it cares to get, usually within 0.25 m and 0.25 rad. */
    ARRIVED,
    /** The robot has found no way there, and has stopped. */
    FAILED
}
