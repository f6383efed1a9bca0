package org.cairn.lib.rtps;

/** What one endpoint tells another. The names and meanings are those of the specification's section 8.3.7. */
sealed interface Submessage {
    int ACK_NACK = 0x06;
    int HEARTBEAT = 0x07;
    int GAP = 0x08;
    int INFO_TIMESTAMP = 0x09;
    int INFO_SOURCE = 0x0C;
    int INFO_DESTINATION = 0x0E;
    int NACK_FRAG = 0x12;
    int DATA = 0x15;
    int DATA_FRAG = 0x16;

    int LITTLE_ENDIAN = 1;
    int FINAL = 2;
    int INLINE_QOS = 2;
    int HAS_DATA = 4;
    int HAS_KEY = 8;

    /** A whole sample. */
    record Data(long sequence, ParameterList inlineQos, byte[] payload) implements Submessage {}

    /** One or more fragments in a row; the first of a sample is number 1. */
    record DataFrag(long sequence, ParameterList inlineQos, int first, int fragmentBytes, int sampleBytes, byte[] bytes)
            implements Submessage {}

    /** The writer has these samples; unless it is final, it wants an answer. */
    record Heartbeat(long first, long last, int count, boolean isFinal) implements Submessage {}

    /** The samples from {@code first} up to the set's base, and those in the set, will never come. */
    record Gap(long first, NumberSet rest) implements Submessage {}

    /** The reader has all below the set's base, and lacks those in it. */
    record AckNack(NumberSet missing, int count, boolean isFinal) implements Submessage {}

    /** The reader lacks these fragments of a sample. */
    record NackFrag(long sequence, NumberSet missing, int count) implements Submessage {}
}
