package org.cairn.api.plugin;

import org.osgi.annotation.versioning.ConsumerType;

/** Offers a {@link Matcher}, for tracking and for loop closing alike. */
@ConsumerType
public interface MatcherPlugin extends Plugin<Matcher> {}
