package org.cairn.api.plugin;

/**
 * Something that a {@link Filter} has learnt about a scanner. One with the kind, scanner and first scan of an earlier
 * one refines that: it takes its place in the report, and is not announced again.
 *
 * @param kind a lower-case word, such as {@code timing}, {@code mount} or {@code body}
 * @param scanner its name
 * @param firstScan the index of the first scan that it holds for
 * @param option what would set it, as {@code ID.OPTION=VALUE}
 * @param finding a sentence for the user
 * @param retrack whether it changes enough for those scans to be tracked again
 */
public record Correction(String kind, String scanner, int firstScan, String option, String finding, boolean retrack) {}
