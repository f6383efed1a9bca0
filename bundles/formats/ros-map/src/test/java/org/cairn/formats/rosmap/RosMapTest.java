package org.cairn.formats.rosmap;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import javax.imageio.ImageIO;
import org.cairn.api.geometry.Pose;
import org.cairn.api.map.MapView;
import org.cairn.api.plugin.InputException;
import org.cairn.lib.text.OutputFiles;
import org.cairn.testing.Damage;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RosMapTest {
    private static final String YAML = "image: image\nresolution: 0.1\norigin: [-1, 2.5, 0]\n";

    @TempDir
    Path folder;

    @Test
    void readsBackWhatItWroteAndDrawsAValidPicture() throws IOException {
        MapView view = BoxRoom.map(40);
        GridImage written = OccupancyGrid.of(view).image();
        try (OutputFiles files = OutputFiles.in(folder)) {
            RosMap.write(written, view, files);
            files.commit();
        }
        GridImage read = RosMap.read(folder.resolve("map.yaml"));
        assertThat(read.cells()).isEqualTo(written.cells());
        assertThat(read.origin().distanceTo(written.origin())).isLessThan(1e-9);
        BufferedImage picture = ImageIO.read(folder.resolve("map.png").toFile());
        int[] pixels = picture.getRGB(0, 0, picture.getWidth(), picture.getHeight(), null, 0, picture.getWidth());
        assertThat(Arrays.stream(pixels).distinct().count())
                .as("floor, walls and a graded path")
                .isGreaterThan(20);
    }

    @Test
    void putsTheFirstRowOfAnImageAtTheTop() throws IOException {
        Files.writeString(folder.resolve("image"), "P2\n# comment\n2 2 255\n0 205\n254 254\n");
        assertThat(read(YAML).cells())
                .containsExactly(GridImage.FREE, GridImage.FREE, GridImage.OCCUPIED, GridImage.UNKNOWN);
        for (String negated : List.of("negate: 1", "negate: yes", "Negate: TRUE")) {
            assertThat(read(YAML + negated).cell(0, 1)).isEqualTo(GridImage.FREE);
        }
        assertThat(read(YAML + "free_thresh: 0.25").cell(1, 1)).isEqualTo(GridImage.UNKNOWN);
    }

    @Test
    void readsAGreyPngWithoutGamma() throws IOException {
        BufferedImage image = new BufferedImage(3, 1, BufferedImage.TYPE_BYTE_GRAY);
        image.getRaster().setPixels(0, 0, 3, 1, new int[] {0, 205, 254});
        ImageIO.write(image, "png", folder.resolve("image").toFile());
        assertThat(read(YAML).cells()).containsExactly(GridImage.OCCUPIED, GridImage.UNKNOWN, GridImage.FREE);
    }

    @Test
    void namesWhatIsWrong() throws IOException {
        Files.writeString(folder.resolve("image"), "P5 2000000000 2000000000 255\n");
        assertThatThrownBy(() -> read(YAML)).hasMessageContaining("outside the limit");
        assertThatThrownBy(() -> read(YAML.replace("0.1", "fine"))).hasMessageContaining("resolution");
        assertThatThrownBy(() -> read(YAML.replace("]", ""))).hasMessageContaining("not valid YAML");
        assertThatThrownBy(() -> read(YAML + "negate: 2")).hasMessageContaining("negate is '2'");
        assertThatThrownBy(() -> read(YAML + "mode: rwa")).hasMessageContaining("trinary, scale, raw");
        assertThatThrownBy(() -> read(YAML + "occupied_thresh: 65")).hasMessageContaining("between 0 and 1");
        assertThatThrownBy(() -> read("[".repeat(5000))).hasMessageContaining("too large");
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void readsOrRefusesADamagedImage(boolean png) throws IOException {
        ByteArrayOutputStream whole = new ByteArrayOutputStream();
        if (png) {
            ImageIO.write(new BufferedImage(9, 9, BufferedImage.TYPE_BYTE_INDEXED), "png", whole);
        } else {
            RosMap.writePgm(new GridImage(3, 3, 1, Pose.IDENTITY, new byte[9]), whole);
        }
        Random random = new Random(1);
        int refused = 0;
        for (int trial = 0; trial < 200; trial++) {
            Files.write(folder.resolve("image"), Damage.to(whole.toByteArray(), random));
            try {
                read(YAML);
            } catch (InputException refusal) {
                refused++;
            }
        }
        assertThat(refused).isPositive();
    }

    private GridImage read(String yaml) throws IOException {
        return RosMap.read(Files.writeString(folder.resolve("map.yaml"), yaml));
    }
}
