package org.cairn.runtime.ros2;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MapFolderTest {
    @TempDir
    Path home;

    private Path maps;
    private MapFolder folder;

    @BeforeEach
    void makeFolder() throws IOException {
        maps = Files.createDirectory(home.resolve("maps"));
        folder = new MapFolder(maps, maps.resolve("busy.cairn")::equals);
    }

    @Test
    void takesANameOrAPathWithin() {
        assertThat(folder.toWrite("first floor", ".yaml")).isEqualTo(maps.resolve("first floor.yaml"));
        assertThat(folder.toWrite(maps + "/a.cairn", ".cairn")).isEqualTo(maps.resolve("a.cairn"));
        assertThat(folder.toWrite("plugin.jar", ".pgm")).isEqualTo(maps.resolve("plugin.jar.pgm"));
        assertThat(folder.toRead("")).isEqualTo(maps.resolve("map.cairn"));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "..",
                "../map",
                "HOME/map",
                "HOME/maps/../map",
                "HOME/maps2/map",
                "a/b",
                "a\\b",
                ".hidden",
                "a\0",
                "a\nb: c"
            })
    void refusesAnyOtherPlace(String name) {
        String path = name.replace("HOME", home.toString());
        assertThatThrownBy(() -> folder.toRead(path)).hasMessageContaining("only the files directly in");
        assertThatThrownBy(() -> folder.toWrite(path, ".cairn")).hasMessageContaining("only the files directly in");
    }

    @Test
    void refusesALinkAMapInUseAndAFullFolder() throws IOException {
        Files.createSymbolicLink(maps.resolve("link.cairn"), Files.createFile(home.resolve("map.cairn")));
        assertThatThrownBy(() -> folder.toRead("link")).hasMessageContaining("follow no link");
        assertThatThrownBy(() -> folder.toWrite("link", ".cairn")).hasMessageContaining("follow no link");
        assertThatThrownBy(() -> folder.toWrite("busy", ".cairn")).hasMessageContaining("in use");
        for (int file = 1; file < 1000; file++) {
            Files.createFile(maps.resolve(file + ".cairn"));
        }
        assertThatThrownBy(() -> folder.toWrite("more", ".cairn")).hasMessageContaining("which is the limit");
        assertThat(folder.toWrite("7", ".cairn")).exists();
    }

    @Test
    void refusesAMapWhoseImageIsElsewhere() throws IOException {
        String yaml = "image: floor.pgm\nresolution: 0.05\norigin: [0, 0, 0]\n";
        Files.writeString(maps.resolve("floor.pgm"), "P2 1 1 255 0\n");
        Files.writeString(home.resolve("floor.pgm"), "P2 1 1 255 0\n");
        Files.writeString(maps.resolve("near.yaml"), yaml);
        Files.writeString(maps.resolve("far.yaml"), yaml.replace("floor", "../floor"));
        assertThat(folder.toRead("near")).isEqualTo(maps.resolve("near.yaml"));
        assertThatThrownBy(() -> folder.toRead("far")).hasMessageContaining("only the files directly in");
    }

    @Test
    void saysThatSlamToolboxsOwnFilesAreNotRead() throws IOException {
        Files.createFile(maps.resolve("old.posegraph"));
        assertThatThrownBy(() -> folder.toRead("old")).hasMessageContaining("does not read slam_toolbox's own files");
    }
}
