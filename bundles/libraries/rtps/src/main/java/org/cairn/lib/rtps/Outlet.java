package org.cairn.lib.rtps;

/** Where a participant's endpoints send. It is also the one lock that guards them all. */
record Outlet(PacketWriter packets, Transport transport) {
    /** Sends what has been added, and has the participant's thread carry on if more is waiting. */
    void flush(boolean moreWaiting) {
        packets.flush();
        if (moreWaiting) {
            transport.wake();
        }
    }
}
