package org.cairn.system;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import javax.imageio.ImageIO;

/** Floor plans as a person would draw them. */
final class Plans {
    /** The second of the twin rooms lies this far east of the first. */
    static final double TWIN_METRES = 12;

    private static final int CELLS_PER_METRE = 20;
    private static final int SIDE = (int) (TWIN_METRES * CELLS_PER_METRE);

    private Plans() {}

    /** An L-shaped room with a pillar. */
    static Path room(Path folder) throws IOException {
        return write(folder, "room", 1);
    }

    static Path twinRooms(Path folder) throws IOException {
        return write(folder, "twins", 2);
    }

    private static Path write(Path folder, String name, int rooms) throws IOException {
        BufferedImage image = new BufferedImage(rooms * SIDE, SIDE, BufferedImage.TYPE_INT_RGB);
        for (int x = 0; x < image.getWidth(); x++) {
            for (int y = 0; y < SIDE; y++) {
                int across = x % SIDE;
                boolean pillar = across >= 60 && across < 76 && y >= 70 && y < 100;
                boolean floor =
                        across >= 10 && y >= 10 && across < 220 && y < 190 && (across < 150 || y < 120) && !pillar;
                image.setRGB(x, y, floor ? 0xFFFFFF : 0);
            }
        }
        ImageIO.write(image, "png", folder.resolve(name + ".png").toFile());
        return Files.writeString(
                folder.resolve(name + ".yaml"),
                "image: " + name
                        + ".png\nresolution: 0.05\norigin: [100, -50, 0]\nnegate: 0\noccupied_thresh: 0.65\nfree_thresh: 0.196\n");
    }
}
