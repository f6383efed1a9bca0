package org.cairn.api.plugin;

import org.osgi.annotation.versioning.ConsumerType;

/** Offers a {@link Localizer}. */
@ConsumerType
public interface LocalizerPlugin extends Plugin<Localizer> {}
