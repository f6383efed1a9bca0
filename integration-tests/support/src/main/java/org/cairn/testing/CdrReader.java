package org.cairn.testing;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.stream.DoubleStream;
import org.cairn.api.geometry.Pose;

/** Reads a little-endian message of ROS 2 field by field, without any of the product's code. */
public final class CdrReader {
    private final ByteBuffer bytes;

    public CdrReader(byte[] message) {
        bytes = ByteBuffer.wrap(message).position(4).slice().order(ByteOrder.LITTLE_ENDIAN);
    }

    public long number(int size) {
        bytes.position((bytes.position() + size - 1) & -size);
        return size == 1 ? bytes.get() & 0xFF : size == 4 ? bytes.getInt() : bytes.getLong();
    }

    public float float32() {
        return Float.intBitsToFloat((int) number(4));
    }

    public double float64() {
        return Double.longBitsToDouble(number(8));
    }

    public double time() {
        return (double) number(4) + (double) number(4) / 1e9;
    }

    public byte[] raw(int length) {
        byte[] data = new byte[length];
        bytes.get(data);
        return data;
    }

    public byte[] sized() {
        return raw((int) number(4));
    }

    public String text() {
        byte[] text = sized();
        return new String(text, 0, text.length - 1, StandardCharsets.UTF_8);
    }

    /** Passes over a header, and gives its frame. */
    public String header() {
        time();
        return text();
    }

    /** A level Pose or Transform. */
    public Pose pose() {
        double[] v = DoubleStream.generate(this::float64).limit(7).toArray();
        return new Pose(v[0], v[1], 2 * Math.atan2(v[5], v[6]));
    }
}
