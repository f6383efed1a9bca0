package org.cairn.runtime.server.home;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.cairn.api.plugin.InputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class OptionFileTest {
    private static final String CLEAN = "# Tuned indoors\nreachMetres = 2.5\ntopic=/base:scan\n";

    @TempDir
    Path folder;

    @Test
    void aFileReadsTheSameHoweverItWasSaved() throws IOException {
        List<byte[]> forms = List.of(
                CLEAN.getBytes(UTF_8),
                ("\uFEFF" + CLEAN).getBytes(UTF_8),
                CLEAN.getBytes(StandardCharsets.UTF_16),
                CLEAN.replace("\n", " \t\r\n\r\n").getBytes(UTF_8),
                CLEAN.replace(" = ", ":\u00a0").strip().getBytes(UTF_8));
        for (byte[] form : forms) {
            assertThat(file(form).read((name, value) -> {}))
                    .isEqualTo(Map.of("reachMetres", "2.5", "topic", "/base:scan"));
        }
    }

    @Test
    void anAbsentOrEmptyFileSetsNothing() throws IOException {
        assertThat(new OptionFile(folder.resolve("absent")).read((name, value) -> {}))
                .isEmpty();
        assertThat(file(new byte[0]).read((name, value) -> {})).isEmpty();
    }

    @Test
    void aFaultIsNamedWithItsLine() {
        Map.of(
                        "reachMetres 3",
                        ":4: 'reachMetres 3' sets no option",
                        "topic = /scan",
                        ":4: 'topic' is set a second time",
                        "#".repeat(70_000),
                        "64 KiB")
                .forEach((line, fault) -> assertThatThrownBy(
                                () -> file((CLEAN + line).getBytes(UTF_8)).read((name, value) -> {}))
                        .isInstanceOf(InputException.class)
                        .hasMessageContaining(fault));
    }

    @Test
    void writingKeepsCommentsAndLosesNoLine() throws IOException {
        OptionFile file = file(CLEAN.getBytes(UTF_8));

        file.write(Map.of("reachMetres", "4", "robust", "true"));

        assertThat(file.path()).hasContent("# Tuned indoors\nreachMetres = 4\n# topic=/base:scan\nrobust = true\n");
    }

    private OptionFile file(byte[] content) throws IOException {
        return new OptionFile(Files.write(folder.resolve("cairn.acme.cfg"), content));
    }
}
