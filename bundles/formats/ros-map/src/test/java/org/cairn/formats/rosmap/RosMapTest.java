package org.cairn.formats.rosmap;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.cairn.api.geometry.Pose;
import org.cairn.api.map.Grid;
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

    @ParameterizedTest
    @ValueSource(
            ints = {
                BufferedImage.TYPE_INT_RGB,
                BufferedImage.TYPE_INT_ARGB,
                BufferedImage.TYPE_BYTE_INDEXED,
                BufferedImage.TYPE_BYTE_BINARY,
                BufferedImage.TYPE_USHORT_GRAY
            })
    void readsEveryKindOfPngAndTakesWhatIsTransparentForUnknown(int type) throws IOException {
        BufferedImage image = new BufferedImage(3, 1, type);
        image.setRGB(0, 0, 3, 1, new int[] {0xFF000000, 0xFFFFFFFF, 0x00000000}, 0, 3);
        ImageIO.write(image, "png", folder.resolve("image").toFile());
        assertThat(read(YAML).cells())
                .containsExactly(
                        GridImage.OCCUPIED,
                        GridImage.FREE,
                        type == BufferedImage.TYPE_INT_ARGB ? GridImage.UNKNOWN : GridImage.OCCUPIED);
    }

    @Test
    void readsSixteenBitsAndEveryMode() throws IOException {
        Files.write(
                folder.resolve("image"), "P5 3 1 65535\n\0\0\315\315\377\377".getBytes(StandardCharsets.ISO_8859_1));
        assertThat(read(YAML + "mode: scale").cells())
                .containsExactly(GridImage.OCCUPIED, GridImage.UNKNOWN, GridImage.FREE);
        Files.writeString(folder.resolve("image"), "P2 3 1 255 100 255 0");
        assertThat(read(YAML + "mode: raw").cells())
                .containsExactly(GridImage.OCCUPIED, GridImage.UNKNOWN, GridImage.FREE);
    }

    @Test
    void aFloorPlanNeedsEveryKeyAndWarnsOfGreyThatWouldBeFree() throws IOException {
        Files.writeString(folder.resolve("image"), "P2 3 1 255 0 205 254");
        String whole = YAML + "negate: 0\noccupied_thresh: 0.65\nfree_thresh: 0.25\n";
        Path yaml = Files.writeString(folder.resolve("map.yaml"), whole);
        List<String> warnings = new ArrayList<>();
        assertThat(RosMap.readFloorPlan(yaml, warnings::add).cell(1, 0)).isEqualTo(Grid.Cell.UNKNOWN);
        assertThat(warnings).singleElement().asString().contains("free_thresh of 0.25");
        for (String line : whole.lines().toList()) {
            Files.writeString(yaml, whole.replace(line + "\n", ""));
            assertThatThrownBy(() -> RosMap.readFloorPlan(yaml, warnings::add))
                    .hasMessageContaining("key " + line.substring(0, line.indexOf(':')) + " is missing");
        }
        Files.writeString(yaml, whole.replace("image: image", "image: gone.pgm"));
        assertThatThrownBy(() -> RosMap.readFloorPlan(yaml, warnings::add)).hasMessageContaining("gone.pgm");
    }

    @Property(tries = 20, seed = "1")
    void aPlanShowsUnderTheGridHoweverItIsTurnedAndScaled(@ForAll long seed) {
        Random random = new Random(seed);
        Pose origin = new Pose(random.nextDouble(-99, 99), random.nextDouble(-99, 99), random.nextDouble(-3, 3));
        double cell = random.nextDouble(0.01, 0.1);
        OccupancyGrid grid = OccupancyGrid.of(MapView.EMPTY.toBuilder()
                .floorPlan(
                        new Grid(60, 60, cell, origin, index -> index % 60 == 40 ? Grid.Cell.OCCUPIED : Grid.Cell.FREE))
                .build());
        Function<Pose, Byte> shown = local -> {
            Pose point = origin.compose(local);
            Tile tile = new Tile(
                    (int) Math.floor(point.x() / 0.05 / Tile.SIDE), (int) Math.floor(point.y() / 0.05 / Tile.SIDE));
            assertThat(grid.tiles()).contains(tile);
            return grid.image(tile).cellAt(point.x(), point.y());
        };
        assertThat(shown.apply(new Pose(15 * cell, 30 * cell, 0))).isEqualTo(GridImage.FREE);
        assertThat(IntStream.range(0, 300)
                        .mapToObj(step -> shown.apply(new Pose((0.2 * step) * cell, 30 * cell, 0)))
                        .toList())
                .contains(GridImage.OCCUPIED);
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
