package org.cairn.lib.text;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.URI;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorOutputStream;
import org.cairn.api.plugin.InputException;
import org.cairn.api.plugin.Source;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class InputSourceTest {
    private static final byte[] ROWS = IntStream.range(0, 40_000)
            .mapToObj(row -> row + " " + row * 7919L % 10_007 + "\n")
            .collect(Collectors.joining())
            .getBytes(StandardCharsets.UTF_8);

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void undoesCompressionByContentThroughEveryMember(boolean bzip2) throws IOException {
        byte[] member = packed(ROWS, bzip2);
        InputSource source = file(
                ByteBuffer.allocate(2 * member.length).put(member).put(member).array());
        assertThat(source.head()).isEqualTo(Arrays.copyOf(ROWS, 65_536));
        try (InputStream in = source.open()) {
            assertThat(in.readNBytes(ROWS.length)).isEqualTo(ROWS);
            assertThat(in.readAllBytes()).isEqualTo(ROWS);
        }
        assertThat(source.progress()).isEqualTo(1);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void readsACutOffStreamAsFarAsItGoes(boolean bzip2) throws IOException {
        byte[] whole = packed(ROWS, bzip2);
        List<String> warnings = new ArrayList<>();
        long rows = 0;
        try (TextReader row = TextReader.open(file(Arrays.copyOf(whole, whole.length * 3 / 4)), warnings::add)) {
            for (; row.nextRow(); rows++) {
                assertThat(row.integer(1)).isEqualTo(rows * 7919 % 10_007);
            }
        }
        assertThat(rows).isBetween(20_000L, 39_999L);
        assertThat(warnings).singleElement().asString().contains(":" + (rows + 1), "cut off");
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void namesDamageInTheMiddle(boolean bzip2) throws IOException {
        byte[] damaged = packed(ROWS, bzip2);
        damaged[damaged.length / 2] ^= 0x55;
        assertThatThrownBy(() -> drain(file(damaged)))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("damaged");
    }

    @Test
    void refusesABombAfterLittleOfIt() throws IOException {
        byte[] member = packed(new byte[8 << 20], false);
        ByteBuffer bomb = ByteBuffer.allocate(1000 * member.length);
        IntStream.range(0, 1000).forEach(copy -> bomb.put(member));
        InputSource source = file(bomb.array());
        assertThatThrownBy(() -> drain(source)).hasMessageContaining("decompresses to more than the limit");
        assertThat(source.progress()).isLessThan(0.03);
    }

    @Test
    void tellsAddressesFromFiles() {
        assertThat(InputSource.of("scip://localhost:1").address()).contains(URI.create("scip://localhost:1"));
        assertThat(InputSource.of(folder.toString()).path()).contains(folder);
        assertThatThrownBy(() -> InputSource.of("C:\\robot.log")).hasMessageContaining("no such file");
        assertThatThrownBy(() -> InputSource.of("")).hasMessageContaining("no such file");
        assertThatThrownBy(() -> file(new byte[0])).hasMessageContaining("empty");
    }

    private InputSource file(byte[] content) throws IOException {
        return InputSource.of(Files.write(folder.resolve("input.txt"), content));
    }

    private static void drain(Source source) throws IOException {
        try (InputStream in = source.open()) {
            in.transferTo(OutputStream.nullOutputStream());
        }
    }

    private static byte[] packed(byte[] content, boolean bzip2) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (OutputStream out = bzip2 ? new BZip2CompressorOutputStream(bytes, 1) : new GZIPOutputStream(bytes)) {
            out.write(content);
        }
        return bytes.toByteArray();
    }
}
