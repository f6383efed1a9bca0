package org.cairn.lib.features;

/**
 * The hypothesis that an observation is of a known feature.
 *
 * @param observation its index; rival pairings share it
 * @param feature the known feature's index
 * @param relation what must hold if so
 */
public record Pairing(int observation, int feature, Relation relation) {}
