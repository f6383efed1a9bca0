package org.cairn.lib.ros;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The coordinates in the data of a PointCloud2, read in place. */
public final class Points {
    private static final int FLOAT32 = 7;
    private static final int FLOAT64 = 8;

    /** A PointField. */
    public record Field(String name, long offset, int datatype) {}

    /** How the points lie in the data; the steps are bytes. */
    public record Shape(long height, long width, long pointStep, long rowStep) {}

    private final ByteBuffer data;
    private final List<Field> axes;
    private final Shape shape;

    private Points(ByteBuffer data, List<Field> axes, Shape shape) {
        this.data = data;
        this.axes = axes;
        this.shape = shape;
    }

    /** Empty unless there are floating-point fields x, y and z, and the data holds as many points as the shape says. */
    public static Optional<Points> of(List<Field> fields, Shape shape, boolean bigEndian, ByteBuffer data) {
        List<Field> axes = Stream.of("x", "y", "z")
                .flatMap(name -> fields.stream()
                        .filter(field -> field.name().equals(name))
                        .limit(1))
                .filter(field -> field.datatype() == FLOAT32 || field.datatype() == FLOAT64)
                .filter(field -> field.offset() >= 0
                        && field.offset()
                                <= shape.pointStep() - (field.datatype() == FLOAT32 ? Float.BYTES : Double.BYTES))
                .toList();
        double rowBytes = (double) shape.width() * (double) shape.pointStep();
        // Many drivers leave the row step unset, or stale after filtering.
        long rowStep = (long) Math.max(rowBytes, (double) shape.rowStep());
        boolean padded = (shape.height() - 1.0) * (double) rowStep + rowBytes <= data.remaining();
        if (axes.size() < 3
                || Math.min(shape.width(), shape.height()) < 0
                || (double) shape.height() * rowBytes > data.remaining()) {
            return Optional.empty();
        }
        return Optional.of(new Points(
                data.slice().order(bigEndian ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN),
                axes,
                new Shape(shape.height(), shape.width(), shape.pointStep(), padded ? rowStep : (long) rowBytes)));
    }

    int count() {
        return (int) (shape.height() * shape.width());
    }

    /** The size of the data. */
    public int bytes() {
        return data.limit();
    }

    /** {@code axis} is 0 for x, 1 for y and 2 for z. */
    double coordinate(int point, int axis) {
        Field field = axes.get(axis);
        int at = (int)
                (point / shape.width() * shape.rowStep() + point % shape.width() * shape.pointStep() + field.offset());
        return field.datatype() == FLOAT32 ? data.getFloat(at) : data.getDouble(at);
    }
}
