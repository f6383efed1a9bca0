package org.cairn.api.plugin;

import org.osgi.annotation.versioning.ConsumerType;

/** Offers a {@link Frontend}. */
@ConsumerType
public interface FrontendPlugin extends Plugin<Frontend> {}
