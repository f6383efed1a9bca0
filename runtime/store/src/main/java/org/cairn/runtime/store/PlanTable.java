package org.cairn.runtime.store;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.List;
import java.util.Objects;
import java.util.zip.DeflaterOutputStream;
import java.util.zip.InflaterInputStream;
import org.cairn.api.geometry.Pose;
import org.cairn.api.map.Grid;

/** The table {@code floor_plan}, whose cells are deflated. */
final class PlanTable {
    private static final List<Grid.Cell> CODES = List.of(Grid.Cell.UNKNOWN, Grid.Cell.FREE, Grid.Cell.OCCUPIED);

    private PlanTable() {}

    static void write(Connection database, Grid plan) throws SQLException {
        ByteArrayOutputStream cells = new ByteArrayOutputStream();
        try (OutputStream out = new DeflaterOutputStream(cells)) {
            byte[] codes = new byte[plan.width()];
            for (int row = 0; row < plan.height(); row++) {
                for (int column = 0; column < codes.length; column++) {
                    codes[column] = (byte) CODES.indexOf(plan.cell(column, row));
                }
                out.write(codes);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        try (Rows rows = Rows.into(database, "floor_plan", 8)) {
            Pose origin = plan.origin();
            rows.add(
                    0,
                    plan.width(),
                    plan.height(),
                    plan.resolution(),
                    origin.x(),
                    origin.y(),
                    origin.theta(),
                    cells.toByteArray());
        }
    }

    static Grid read(ResultSet row) throws SQLException {
        long count = (long) row.getInt(2) * row.getInt(3);
        try (InputStream in = new InflaterInputStream(
                new ByteArrayInputStream(Objects.requireNonNullElse(row.getBytes(8), new byte[0])))) {
            byte[] codes = in.readNBytes((int) Math.min(Grid.MAX_CELLS, count));
            if (codes.length != count || in.read() >= 0) {
                throw new IOException("its size is wrong");
            }
            return new Grid(
                    row.getInt(2),
                    row.getInt(3),
                    row.getDouble(4),
                    new Pose(row.getDouble(5), row.getDouble(6), row.getDouble(7)),
                    index -> CODES.get(codes[index]));
        } catch (IOException | IndexOutOfBoundsException e) {
            throw new IllegalArgumentException("the floor plan cannot be read", e);
        }
    }
}
