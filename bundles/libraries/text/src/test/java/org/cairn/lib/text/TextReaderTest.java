package org.cairn.lib.text;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Stream;
import org.cairn.api.geometry.Pose;
import org.cairn.api.plugin.InputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TextReaderTest {
    private static final String CLEAN = "# A comment\nODOM 1.5 -2.25 3e-2\nLASER 7 0.125 # and another\n";

    @TempDir
    Path folder;

    private final List<String> warnings = new ArrayList<>();

    static Stream<byte[]> savedForms() {
        Stream<String> texts = Stream.of(
                CLEAN,
                "\uFEFF" + CLEAN,
                CLEAN.replace("\n", "\r\n"),
                CLEAN.replace("\n", "\r"),
                CLEAN.replace("\n", " \n\n \t\n  "),
                CLEAN.replace(" ", "\t"),
                CLEAN.replace(" ", ";"),
                CLEAN.replace(" ", ", "),
                "ODOM,1.5,-2.25,3e-2,,\n,,,\nLASER,7,0.125 # and another\n",
                CLEAN.replace(" ", "\u00A0"),
                CLEAN.replace(".", ","),
                CLEAN.replace("-2.", "\u22122."),
                CLEAN.toLowerCase(Locale.ROOT),
                CLEAN.strip(),
                CLEAN + "\u001A");
        return texts.flatMap(text -> Stream.of("UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE")
                .map(charset -> text.getBytes(Charset.forName(charset))));
    }

    @Test
    void readsEverySavedFormAlike() throws IOException {
        for (byte[] content : savedForms().toList()) {
            try (TextReader row = open(content)) {
                assertThat(row.nextRow() && row.is(0, "Odom"))
                        .as(Arrays.toString(content))
                        .isTrue();
                assertThat(row.pose(1)).isEqualTo(new Pose(1.5, -2.25, 0.03));
                assertThat(row.nextRow() && row.is(0, "laser")).isTrue();
                assertThat(List.of(row.fieldCount(), row.integer(1), row.number(2)))
                        .isEqualTo(List.of(3, 7L, 0.125));
                assertThat(row.nextRow()).isFalse();
            }
        }
        assertThat(warnings).isEmpty();
    }

    @Test
    void countsLinesAcrossEveryBufferBoundary() throws IOException {
        Random random = new Random(1);
        StringBuilder text = new StringBuilder();
        for (int line = 1; line <= 60_000; line++) {
            text.append(line).append(" ".repeat(line % 20_000 == 0 ? 300_000 : 1 + random.nextInt(30)));
            text.append(-line).append("\r\n");
        }
        try (TextReader row = open(text.toString().getBytes(StandardCharsets.UTF_8))) {
            long matching = 0;
            while (row.nextLine()) {
                matching += row.integer(0) == row.lineNumber() && row.integer(1) == -row.lineNumber() ? 1 : 0;
            }
            assertThat(matching).isEqualTo(60_000);
        }
    }

    @Test
    void parsesNumbersToTheSameBitsAsTheJdk() {
        Random random = new Random(2);
        for (int trial = 0; trial < 30_000; trial++) {
            double value = random.nextGaussian() * Math.pow(10, random.nextInt(40) - 20);
            String text = trial % 3 == 0
                    ? Double.toString(value)
                    : String.format(Locale.ROOT, "%." + random.nextInt(18) + (trial % 3 == 1 ? "f" : "e"), value);
            assertThat(Decimals.parse(text.getBytes(StandardCharsets.UTF_8), 0, text.length()))
                    .as(text)
                    .isEqualTo(Double.parseDouble(text));
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "-", ".", "1.2.3", "1,234.5", "1e", "1e+", "e5", "1f", "0x1p3", "1-2", "--1", "nan", "1e999", "#N/A",
                "#DIV/0!"
            })
    void refusesWhatIsNoFiniteNumber(String field) throws IOException {
        try (TextReader row = open(("\n\nx " + field + "\n").getBytes(StandardCharsets.UTF_8))) {
            row.nextRow();
            assertThatThrownBy(() -> row.number(1))
                    .isInstanceOf(InputException.class)
                    .hasMessageContaining("input:3: field 2 is '" + field + "'");
        }
    }

    @Test
    void keepsAllBitsOfAnId() throws IOException {
        try (TextReader row = open("9007199254740993 3.0 3.5\n".getBytes(StandardCharsets.UTF_8))) {
            row.nextRow();
            assertThat(List.of(row.integer(0), row.integer(1))).containsExactly(9007199254740993L, 3L);
            assertThatThrownBy(() -> row.integer(2)).hasMessageContaining("whole number");
        }
    }

    @Test
    void refusesALinePastTheLimit() throws IOException {
        try (TextReader row = open(("1\n" + "2 ".repeat(1 << 20)).getBytes(StandardCharsets.UTF_8))) {
            row.nextRow();
            assertThatThrownBy(row::nextRow).hasMessageContaining("input:2: the line is longer than the limit");
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 100, 3 << 20})
    void forgivesOnlyALastLineCutShort(int zerosLeftByThePowerLoss) throws IOException {
        try (TextReader row =
                open(("1 2 3\n1 2" + "\0".repeat(zerosLeftByThePowerLoss)).getBytes(StandardCharsets.UTF_8))) {
            row.nextRow();
            assertThatThrownBy(() -> row.forgiveIfCutShort(row.error("broken"))).hasMessageContaining("input:1");
            row.nextRow();
            row.forgiveIfCutShort(row.error("broken"));
            assertThat(warnings).singleElement().asString().contains("input:2", "cut short");
        }
    }

    private TextReader open(byte[] content) throws IOException {
        return TextReader.open(InputSource.of(Files.write(folder.resolve("input"), content)), warnings::add);
    }
}
