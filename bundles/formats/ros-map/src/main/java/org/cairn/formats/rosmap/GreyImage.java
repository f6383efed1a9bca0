package org.cairn.formats.rosmap;

import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.util.BitSet;
import org.cairn.api.plugin.InputException;
import org.cairn.api.plugin.Source;
import org.cairn.lib.text.Failures;

/**
 * An image file's brightness.
 *
 * @param width pixels
 * @param height pixels
 * @param greys from 0 for black to 255, from the top row down
 * @param clear the pixels that are more transparent than not
 */
record GreyImage(int width, int height, byte[] greys, BitSet clear) {
    static GreyImage read(Source source) {
        byte[] head = source.head();
        try (InputStream in = new BufferedInputStream(source.open())) {
            if (head.length > 2 && head[0] == 'P' && (head[1] == '5' || head[1] == '2')) {
                in.skipNBytes(2);
                return readPgm(source.name(), in, head[1] == '5');
            }
            return PlatformImages.read(source.name(), in);
        } catch (IOException e) {
            throw unreadable(source.name(), Failures.reason(e));
        } catch (NoClassDefFoundError e) {
            throw unreadable(source.name(), "this Java runtime lacks the module java.desktop, and reads only PGM");
        }
    }

    static byte[] allocate(String name, int width, int height) {
        if (width < 1 || height < 1 || (long) width * height > GridImage.MAX_CELLS) {
            throw unreadable(
                    name, width + " by " + height + " is outside the limit of " + GridImage.MAX_CELLS + " cells");
        }
        return new byte[width * height];
    }

    static InputException unreadable(String name, String reason) {
        return new InputException(name, "cannot read the image (" + reason + ")", "Save it as an 8-bit PGM or PNG.");
    }

    private static GreyImage readPgm(String name, InputStream in, boolean binary) throws IOException {
        int width = nextInteger(in);
        int height = nextInteger(in);
        int white = nextInteger(in);
        if (white < 1 || white > 0xFFFF) {
            throw new IOException("its white value is " + white);
        }
        byte[] greys = allocate(name, width, height);
        for (int i = 0; i < greys.length; i++) {
            int value = !binary ? nextInteger(in) : white > 0xFF ? in.read() << 8 | in.read() : in.read();
            if (value < 0) {
                throw new EOFException("it is cut off");
            }
            greys[i] = (byte) (Math.min(value, white) * 255 / white);
        }
        return new GreyImage(width, height, greys, new BitSet());
    }

    /** Skips white space and comments, and reads a number with the one character after it. */
    private static int nextInteger(InputStream in) throws IOException {
        int next = in.read();
        for (boolean comment = false; next >= 0 && (comment || next == '#' || next <= ' '); next = in.read()) {
            comment = next == '#' || (comment && next != '\n' && next != '\r');
        }
        if (next < '0' || next > '9') {
            throw new IOException("a number is missing");
        }
        long value = 0;
        for (; next >= '0' && next <= '9'; next = in.read()) {
            value = Math.min(Integer.MAX_VALUE, value * 10 + next - '0');
        }
        return (int) value;
    }
}
