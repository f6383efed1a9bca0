package org.cairn.frontends.proximity;

/**
 * A closure that may be worth following.
 *
 * @param promise the greatest surprise that it is likely to outweigh
 */
record Seed(Closure closure, double promise) {}
