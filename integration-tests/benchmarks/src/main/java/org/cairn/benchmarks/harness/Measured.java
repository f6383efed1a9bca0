package org.cairn.benchmarks.harness;

/**
 * A process that has ended.
 *
 * @param seconds the whole process, by the clock
 * @param cpuSeconds over all its threads
 * @param peakMegabytes its highest resident memory, or NaN where the system does not tell
 * @param output its standard output and standard error together
 */
public record Measured(double seconds, double cpuSeconds, double peakMegabytes, String output) {}
