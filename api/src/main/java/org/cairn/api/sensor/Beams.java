package org.cairn.api.sensor;

import org.osgi.annotation.versioning.ProviderType;

/** Where each beam of a scanner starts and points, in the frame of the robot's base. Immutable. */
@ProviderType
public sealed interface Beams permits Fan, Ring {
    /** The most beams that one scan may have. */
    int MAX_COUNT = 16_384;

    int count();

    /** Metres. */
    double originX(int beam);

    /** Metres. */
    double originY(int beam);

    /** The beam's direction in radians, anticlockwise from the robot's x axis; not wrapped. */
    double angle(int beam);

    /** The cosine of {@link #angle}. */
    double cos(int beam);

    /** The sine of {@link #angle}. */
    double sin(int beam);

    /** The full opening angle of each beam in radians: zero for a laser, some 0.4 for a sonar. */
    double cone();
}
