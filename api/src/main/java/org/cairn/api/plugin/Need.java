package org.cairn.api.plugin;

/** Something that a plug-in cannot work without. */
public enum Need {
    /** Range scans of any kind, which a bare pose graph lacks. */
    SCANS,
    /** Scans of many thin beams; a sonar ring will not do. */
    LASER,
    ODOMETRY,
    COMPASS
}
