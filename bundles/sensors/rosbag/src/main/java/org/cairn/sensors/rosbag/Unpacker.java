package org.cairn.sensors.rosbag;

import com.github.luben.zstd.ZstdInputStreamNoFinalizer;
import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import org.apache.commons.compress.compressors.lz4.FramedLZ4CompressorInputStream;
import org.cairn.api.plugin.InputException;
import org.cairn.lib.text.Bzip2;
import org.cairn.lib.text.Expansion;
import org.cairn.lib.text.Failures;
import org.jspecify.annotations.Nullable;

/** Opens the compressed parts of one file, and holds their sum to the limit on expansion. */
final class Unpacker {
    private static final int BUFFER_BYTES = 1 << 16;

    private final String name;
    private long packedBytes;
    private long unpackedBytes;

    Unpacker(String name) {
        this.name = name;
    }

    /** The stream throws {@link EOFException} if the file ends within {@code packed}, and does not close that. */
    InputStream open(String compression, Input packed) throws IOException {
        return switch (compression) {
            case "", "none" -> packed;
            case "bz2", "lz4", "zstd" -> new BufferedInputStream(new Limited(compression, packed), BUFFER_BYTES);
            default -> throw new IOException("the compression " + Failures.quote(compression) + " is unknown");
        };
    }

    /** Apart, so that a library is loaded only for a file that needs it. */
    private static final class Zstd {
        static InputStream open(InputStream packed) throws IOException {
            return new ZstdInputStreamNoFinalizer(packed);
        }

        private Zstd() {}
    }

    private static final class Lz4 {
        static InputStream open(InputStream packed) throws IOException {
            return new FramedLZ4CompressorInputStream(packed);
        }

        private Lz4() {}
    }

    private final class Limited extends InputStream {
        private final String compression;
        private final Input packed;
        private @Nullable InputStream decoder;
        private long counted;

        Limited(String compression, Input packed) {
            this.compression = compression;
            this.packed = packed;
        }

        @Override
        public int read() throws IOException {
            byte[] one = new byte[1];
            return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
        }

        @Override
        public int read(byte[] into, int offset, int length) throws IOException {
            int got;
            try {
                got = decoder().read(into, offset, length);
            } catch (InputException refusal) {
                throw refusal;
            } catch (IOException | RuntimeException e) {
                // The libraries report bad data with unchecked exceptions too.
                boolean cutOff = packed.left() > 0 && packed.read() < 0;
                throw cutOff ? new EOFException() : new IOException(compression + ": " + Failures.reason(e), e);
            }
            packedBytes += packed.position() - counted;
            counted = packed.position();
            unpackedBytes += Math.max(0, got);
            (compression.equals("bz2") ? Expansion.SLOW : Expansion.FAST).check(name, packedBytes, unpackedBytes);
            return got;
        }

        @Override
        public void close() throws IOException {
            if (decoder != null) {
                decoder.close();
            }
        }

        private InputStream decoder() throws IOException {
            if (decoder == null) {
                decoder = switch (compression) {
                    case "bz2" -> Bzip2.open(new BufferedInputStream(packed));
                    case "lz4" -> Lz4.open(packed);
                    default -> Zstd.open(packed);
                };
            }
            return decoder;
        }
    }
}
