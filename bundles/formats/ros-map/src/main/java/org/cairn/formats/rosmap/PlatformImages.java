package org.cairn.formats.rosmap;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.InputStream;
import java.util.BitSet;
import java.util.Iterator;
import javax.imageio.ImageIO;
import javax.imageio.ImageReader;
import javax.imageio.stream.ImageInputStream;
import javax.imageio.stream.MemoryCacheImageInputStream;

/** Reads PNG and the other formats that Java knows. It is a class of its own because java.desktop may be absent. */
final class PlatformImages {
    private PlatformImages() {}

    static GreyImage read(String name, InputStream in) throws IOException {
        try (ImageInputStream input = new MemoryCacheImageInputStream(in)) {
            Iterator<ImageReader> readers = ImageIO.getImageReaders(input);
            if (!readers.hasNext()) {
                throw new IOException("its format is unknown");
            }
            ImageReader reader = readers.next();
            try {
                reader.setInput(input, true, true);
                byte[] greys = GreyImage.allocate(name, reader.getWidth(0), reader.getHeight(0));
                BufferedImage image = reader.read(0);
                BitSet clear = new BitSet();
                for (int i = 0; i < greys.length; i++) {
                    if (image.getColorModel().hasAlpha()
                            && image.getRGB(i % image.getWidth(), i / image.getWidth()) >= 0) {
                        clear.set(i);
                    }
                    greys[i] = (byte) grey(image, i % image.getWidth(), i / image.getWidth());
                }
                return new GreyImage(image.getWidth(), image.getHeight(), greys, clear);
            } finally {
                reader.dispose();
            }
        }
    }

    private static int grey(BufferedImage image, int x, int y) {
        if (image.getColorModel().getNumColorComponents() == 1) {
            // Asking for the colour would apply a gamma curve, and turn unknown into free.
            int white = (1 << image.getSampleModel().getSampleSize(0)) - 1;
            return image.getRaster().getSample(x, y, 0) * 255 / white;
        }
        int colour = image.getRGB(x, y);
        return ((colour >> 16 & 0xFF) + (colour >> 8 & 0xFF) + (colour & 0xFF)) / 3;
    }
}
