package org.cairn.runtime.store;

import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.Objects;
import java.util.zip.Deflater;
import java.util.zip.DeflaterOutputStream;
import java.util.zip.InflaterInputStream;
import org.cairn.api.geometry.Pose;
import org.cairn.api.map.Constraint;
import org.cairn.api.map.MapBuilder;
import org.cairn.api.map.MapView;
import org.cairn.api.map.Measurement;
import org.cairn.api.map.Node;
import org.cairn.api.map.Placement;
import org.cairn.api.map.Recording;
import org.cairn.api.plugin.InputException;
import org.cairn.runtime.mapper.Checkpoint;

/** A map's graph and placements, deflated, as the table {@code steps} holds them. Numbers are big-endian. */
record StoredCheckpoint(byte[] deflated) implements Checkpoint {
    /** More than any one constraint needs. */
    private static final int MOST_BLOB_BYTES = 64 << 20;

    static StoredCheckpoint of(MapView view) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        Deflater deflater = new Deflater(Deflater.BEST_SPEED);
        try (DataOutputStream out =
                new DataOutputStream(new BufferedOutputStream(new DeflaterOutputStream(bytes, deflater)))) {
            out.writeInt(view.nodeCount());
            for (Node node : view.nodes()) {
                out.writeInt(node.id());
                out.writeUTF(node.kind().name());
                out.writeInt(node.scan());
                out.writeBoolean(node.fixed());
                write(out, view.estimate(node.id()));
            }
            out.writeInt(view.constraintCount());
            for (Constraint link : view.constraints()) {
                write(out, link);
            }
            out.writeInt(view.scanCount());
            for (int scan = 0; scan < view.scanCount(); scan++) {
                out.writeInt(view.placement(scan).keyframe());
                write(out, view.placement(scan).offset());
                write(out, Checkpoint.scannerOf(view.scan(scan)));
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } finally {
            deflater.end();
        }
        return new StoredCheckpoint(bytes.toByteArray());
    }

    @Override
    public MapView restore(MapView later) {
        MapBuilder map = MapView.EMPTY.toBuilder();
        later.floorPlan().ifPresent(map::floorPlan);
        try (DataInputStream in = new DataInputStream(
                new BufferedInputStream(new InflaterInputStream(new ByteArrayInputStream(deflated))))) {
            for (int left = below(in, later.nodeLimit() + 1); left > 0; left--) {
                map.put(
                        new Node(
                                below(in, later.nodeLimit()),
                                Node.Kind.valueOf(in.readUTF()),
                                in.readInt(),
                                in.readBoolean()),
                        pose(in));
            }
            for (int left = below(in, later.constraintLimit() + 1); left > 0; left--) {
                map.put(new Constraint(
                        below(in, later.constraintLimit()),
                        Blobs.measurement(new Blobs.Packed(in.readUTF(), blob(in)), blob(in), blob(in)),
                        Constraint.Kind.valueOf(in.readUTF()),
                        in.readUTF(),
                        in.readBoolean(),
                        in.readBoolean()));
            }
            for (int scan = 0, count = in.readInt(); scan < count; scan++) {
                Recording recording = later.recordings().get(later.scan(scan).recording());
                if (recording.firstScan() == scan) {
                    map.add(recording);
                }
                Checkpoint.put(map, later, scan, new Placement(in.readInt(), pose(in)), pose(in));
            }
            return map.build();
        } catch (IOException | IllegalArgumentException | IndexOutOfBoundsException | NoSuchElementException e) {
            throw new InputException(
                    MapFile.NAME,
                    "the map before that step is damaged (" + e.getMessage() + ")",
                    "Undo another step.",
                    e);
        }
    }

    private static void write(DataOutputStream out, Constraint link) throws IOException {
        Measurement measurement = link.measurement();
        Blobs.Packed packed = Blobs.pack(measurement);
        out.writeInt(link.id());
        out.writeUTF(packed.form());
        for (byte[] blob : List.of(
                packed.numbers(),
                Blobs.of(measurement.nodes()),
                Blobs.of(measurement.information().upperTriangle()))) {
            out.writeInt(blob.length);
            out.write(blob);
        }
        out.writeUTF(link.kind().name());
        out.writeUTF(link.author());
        out.writeBoolean(link.enabled());
        out.writeBoolean(link.pinned());
    }

    private static void write(DataOutputStream out, Pose pose) throws IOException {
        out.writeDouble(pose.x());
        out.writeDouble(pose.y());
        out.writeDouble(pose.theta());
    }

    private static Pose pose(DataInputStream in) throws IOException {
        return new Pose(in.readDouble(), in.readDouble(), in.readDouble());
    }

    private static byte[] blob(DataInputStream in) throws IOException {
        return in.readNBytes(below(in, MOST_BLOB_BYTES));
    }

    private static int below(DataInputStream in, int limit) throws IOException {
        return Objects.checkIndex(in.readInt(), limit);
    }
}
