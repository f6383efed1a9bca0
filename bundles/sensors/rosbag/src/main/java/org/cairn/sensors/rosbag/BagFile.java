package org.cairn.sensors.rosbag;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.cairn.api.plugin.InputException;
import org.cairn.lib.text.InputSource;

/** One open file, with any compression of the whole undone. */
final class BagFile implements Closeable {
    private final InputSource source;
    private final InputStream stored;
    private InputStream unpacked;
    private Input content;

    /** The file is sound, but is not a bag that can be read. */
    static final class Foreign extends IOException {
        private static final long serialVersionUID = 1;

        Foreign(String problem) {
            super(problem);
        }
    }

    private BagFile(Path path) throws IOException {
        source = InputSource.of(path);
        stored = source.open();
        unpacked = stored;
        content = new Input(stored, Long.MAX_VALUE, null);
    }

    static Bag open(Path path) throws IOException {
        BagFile file = new BagFile(path);
        try {
            return switch (file.unwrap()) {
                case ROS1 -> new Ros1Bag(file);
                case MCAP -> new McapBag(file);
                case SQLITE -> new SqliteBag(file);
                case ZSTD -> throw new Foreign("it is compressed with zstd twice");
                case OBSOLETE ->
                    throw new InputException(
                            file.name(),
                            "this is a bag of the obsolete format 1.x",
                            "Convert it to format 2.0 with `rosbag fix` or `rosbag compress` of ROS 1.");
            };
        } catch (IOException | InputException e) {
            file.close();
            throw e;
        }
    }

    String name() {
        return source.name();
    }

    Path path() {
        return source.path().orElseThrow();
    }

    Input content() {
        return content;
    }

    boolean isCompressed() throws IOException {
        try (InputStream raw = Files.newInputStream(path())) {
            return unpacked != stored
                    || Format.of(raw.readNBytes(Format.MAGIC_BYTES)).isEmpty();
        }
    }

    double progress() {
        return source.progress();
    }

    @Override
    public void close() throws IOException {
        try (stored) {
            unpacked.close();
        }
    }

    private Format unwrap() throws IOException {
        Format outer = Format.of(source.head()).orElseThrow(() -> new Foreign("it is not a ROS bag"));
        if (outer != Format.ZSTD) {
            return outer;
        }
        unpacked = new Unpacker(name()).open("zstd", content);
        unpacked.mark(Format.MAGIC_BYTES);
        byte[] head = unpacked.readNBytes(Format.MAGIC_BYTES);
        unpacked.reset();
        content = new Input(unpacked, Long.MAX_VALUE, null);
        return Format.of(head).orElseThrow(() -> new Foreign("it is compressed with zstd, but holds no ROS bag"));
    }
}
