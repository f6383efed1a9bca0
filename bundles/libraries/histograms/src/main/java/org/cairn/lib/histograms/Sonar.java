package org.cairn.lib.histograms;

import org.cairn.api.sensor.Scan;

/** Tells sonar from laser, which differ in how they fill a grid and in how many scans make a picture of a place. */
public final class Sonar {
    private Sonar() {}

    /** Whether the scan's beams are cones. */
    public static boolean took(Scan scan) {
        return scan.sweep().finder().beams().cone() > 0;
    }
}
