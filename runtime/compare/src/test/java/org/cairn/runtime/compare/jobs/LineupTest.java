package org.cairn.runtime.compare.jobs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.stream.Collectors;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.cairn.api.plugin.InputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LineupTest {
    @Property(tries = 200, seed = "1")
    void quotedWordsComeBackAsTheyAre(@ForAll List<String> words) {
        List<String> plain = words.stream().map(word -> word.replace("'", "")).toList();
        String flags = plain.stream().map(word -> "'" + word + "'").collect(Collectors.joining("  "));
        assertThat(Lineup.of(List.of("a=" + flags), List.of()).get(0).flags()).isEqualTo(plain);
    }

    @Test
    void sweepsMultiplyTheLineups() {
        assertThat(Lineup.of(List.of("a=", "b=--seed 2"), List.of("x.y=1,2", "x.z=3")))
                .hasSize(4)
                .last()
                .isEqualTo(new Lineup("b x.y=2 x.z=3", List.of("--seed", "2", "--set", "x.y=2", "--set", "x.z=3")));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "usual|x.y=1|name",
                "=--seed 1|x.y=1|name",
                "--set a.b=1|x.y=1|name",
                "a=\"b|x.y=1|quote",
                "a=|y=1|sweep",
                "a=|x.y=1,,2|sweep",
                "a=|x.y=1,1|two line-ups"
            })
    void refusesWhatCannotBeMeant(String lineup, String sweep, String cause) {
        assertThatThrownBy(() -> Lineup.of(List.of(lineup), List.of(sweep)))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(cause);
    }
}
