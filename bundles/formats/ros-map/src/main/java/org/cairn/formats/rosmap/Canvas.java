package org.cairn.formats.rosmap;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.zip.CRC32;
import java.util.zip.Deflater;
import java.util.zip.DeflaterOutputStream;

/** A picture of palette indices, with y pointing up, that writes itself as a PNG and needs no display or fonts. */
final class Canvas {
    private static final byte[] SIGNATURE = {(byte) 0x89, 'P', 'N', 'G', '\r', '\n', 0x1A, '\n'};

    final int width;
    final int height;
    /** As PNG wants them: from the top row down, each row after a filter byte of zero. */
    private final byte[] rows;

    Canvas(int width, int height) {
        this.width = width;
        this.height = height;
        rows = new byte[(width + 1) * height];
    }

    /** Makes a pixel at least this colour: later entries of the palette cover earlier ones. */
    void raise(int x, int y, int colour) {
        if (x >= 0 && y >= 0 && x < width && y < height) {
            int at = (height - 1 - y) * (width + 1) + 1 + x;
            rows[at] = (byte) Math.max(rows[at] & 0xFF, colour);
        }
    }

    void rectangle(int left, int bottom, int across, int up, int colour) {
        for (int y = bottom; y < bottom + up; y++) {
            for (int x = left; x < left + across; x++) {
                raise(x, y, colour);
            }
        }
    }

    void disc(double centreX, double centreY, double radius, int colour) {
        for (int y = (int) (centreY - radius); y <= centreY + radius; y++) {
            for (int x = (int) (centreX - radius); x <= centreX + radius; x++) {
                double dx = x + 0.5 - centreX;
                double dy = y + 0.5 - centreY;
                if (dx * dx + dy * dy <= radius * radius) {
                    raise(x, y, colour);
                }
            }
        }
    }

    boolean contains(double x, double y) {
        return x >= 0 && y >= 0 && x < width && y < height;
    }

    /** Colours are 0xRRGGBB. */
    void writePng(int[] palette, OutputStream out) throws IOException {
        out.write(SIGNATURE);
        byte[] indexedEightBits = {8, 3, 0, 0, 0};
        chunk(
                out,
                "IHDR",
                ByteBuffer.allocate(13)
                        .putInt(width)
                        .putInt(height)
                        .put(indexedEightBits)
                        .array());
        ByteBuffer colours = ByteBuffer.allocate(3 * palette.length);
        for (int colour : palette) {
            colours.put((byte) (colour >> 16)).putShort((short) colour);
        }
        chunk(out, "PLTE", colours.array());
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        Deflater deflater = new Deflater(3);
        try (OutputStream packer = new DeflaterOutputStream(packed, deflater, 1 << 16)) {
            packer.write(rows);
        } finally {
            deflater.end();
        }
        chunk(out, "IDAT", packed.toByteArray());
        chunk(out, "IEND", new byte[0]);
    }

    private static void chunk(OutputStream out, String type, byte[] data) throws IOException {
        ByteBuffer chunk = ByteBuffer.allocate(data.length + 12);
        chunk.putInt(data.length).put(type.getBytes(StandardCharsets.US_ASCII)).put(data);
        CRC32 checksum = new CRC32();
        checksum.update(chunk.array(), 4, data.length + 4);
        out.write(chunk.putInt((int) checksum.getValue()).array());
    }
}
