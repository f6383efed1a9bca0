package org.cairn.api.plugin;

import org.osgi.annotation.versioning.ConsumerType;

/** Reads one kind of recording or device. The runtime picks the plug-in that recognises the user's input. */
@ConsumerType
public interface SensorPlugin extends Plugin<Sensor> {
    /**
     * Whether this is the kind of input that the plug-in reads, even if it is damaged or of a version that it will
     * refuse. Go by content or scheme, never by a file's name, and touch no device.
     */
    boolean recognises(Source source);
}
