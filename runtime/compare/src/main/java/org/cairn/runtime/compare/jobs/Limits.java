package org.cairn.runtime.compare.jobs;

/**
 * What one job may take.
 *
 * @param megabytes of heap; 0 for a share of the computer's memory
 * @param jobs how many run side by side
 */
public record Limits(int seconds, int megabytes, int jobs) {
    String javaOptions() {
        return "-XX:+ExitOnOutOfMemoryError "
                + (megabytes > 0
                        ? "-Xmx" + megabytes + "m"
                        : "-XX:MaxRAMPercentage=" + Math.max(1, Math.min(25, 75 / jobs)));
    }

    /** A job that failed is tried again when this has changed. */
    String key() {
        return seconds + " s, " + megabytes + " MB";
    }
}
