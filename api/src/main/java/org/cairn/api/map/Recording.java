package org.cairn.api.map;

/**
 * An unbroken run of a robot. Its scans have consecutive indices, one clock and one odometry frame.
 *
 * @param id its place among the map's recordings, from 0
 * @param source the file or address that it came from, for people to read
 * @param firstScan the index of its first scan
 */
public record Recording(int id, String source, int firstScan) {}
