package org.cairn.lib.text;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import org.cairn.api.plugin.InputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class OutputTest {
    @TempDir
    Path folder;

    @Test
    void aFailedRunLeavesEarlierFilesWholeAndNothingElse() throws IOException {
        Files.writeString(folder.resolve("a"), "old");
        try (OutputFiles files = OutputFiles.in(folder)) {
            files.write("a", out -> out.write('n'));
            assertThatThrownBy(() -> files.write("b", out -> {
                        throw new IOException("No space left on device");
                    }))
                    .isInstanceOf(InputException.class)
                    .hasMessageContaining("b: cannot write it (No space left on device)");
        }
        assertThat(folder.toFile().list()).containsExactly("a");
        assertThat(folder.resolve("a")).hasContent("old");
    }

    @Test
    void replacesTheFileBehindALink() throws IOException {
        Path link = Files.createSymbolicLink(folder.resolve("link"), Files.writeString(folder.resolve("real"), "old"));
        OutputFiles.replace(link, out -> out.write('n'));
        assertThat(link).isSymbolicLink();
        assertThat(folder.resolve("real")).hasContent("n");
    }

    @Test
    void refusesAFolderThatCannotBeMade() throws IOException {
        Path file = Files.writeString(folder.resolve("file"), "x");
        assertThatThrownBy(() -> OutputFiles.in(file.resolve("out")))
                .hasMessageContaining("cannot write to this folder");
    }

    @Test
    void writesNumbersThatReadBack() throws IOException {
        Random random = new Random(3);
        for (int trial = 0; trial < 3000; trial++) {
            double value = random.nextGaussian() * Math.pow(10, random.nextInt(50) - 25);
            String[] fields = written(row -> row.exact(value).fixed(value, 4)).split(" ", -1);
            assertThat(Double.parseDouble(fields[0])).isEqualTo(value);
            assertThat(Double.parseDouble(fields[1])).isCloseTo(value, within(0.50001e-4 + Math.ulp(value)));
        }
        assertThat(written(row -> row.fixed(976052857.337284, 6)
                        .fixed(-0.0004, 3)
                        .fixed(-0.9996, 3)
                        .integer(-12)))
                .isEqualTo("976052857.337284 0.000 -1.000 -12");
    }

    private interface Row {
        TextWriter write(TextWriter row) throws IOException;
    }

    private static String written(Row row) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        row.write(new TextWriter(bytes)).close();
        return bytes.toString(StandardCharsets.UTF_8);
    }
}
