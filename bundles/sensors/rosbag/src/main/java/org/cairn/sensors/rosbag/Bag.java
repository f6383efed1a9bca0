package org.cairn.sensors.rosbag;

import java.io.Closeable;
import java.io.IOException;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** One file of a recording, read in the order in which it was written. */
interface Bag extends Closeable {
    /**
     * The next message on a wanted channel, or null at the end.
     *
     * @param wanted is asked for each message, so it also learns of every channel that has one
     * @throws EOFException if the file is cut off
     * @throws IOException if it is damaged; the message says how
     */
    @Nullable
    Entry next(Predicate<Channel> wanted) throws IOException;

    /** How many chunks it has begun. */
    default long chunks() {
        return 0;
    }

    /** The share read so far. */
    double progress();

    /** How far it has got, such as "byte 4117". */
    String position();
}
