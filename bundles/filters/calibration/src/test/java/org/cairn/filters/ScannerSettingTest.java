package org.cairn.filters;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import java.util.Set;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.cairn.api.plugin.InputException;
import org.cairn.testing.PlainContext;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ScannerSettingTest {
    @Property(tries = 200, seed = "1")
    void readsWhatItWrites(@ForAll String scanner, @ForAll @IntRange(min = -99_000, max = 99_000) int millimetres) {
        double metres = millimetres / 1000.0;
        assertThat(read(ScannerSetting.entry(scanner, metres, 2)).of(scanner)).containsExactly(List.of(metres, 2.0));
    }

    @Test
    void aScannersOwnEntryComesBeforeTheOneForAll() {
        ScannerSetting setting = read(" 1, 2 ; /front : 3,4;");
        assertThat(setting.of("front")).containsExactly(List.of(3.0, 4.0), List.of(1.0, 2.0));
        assertThat(setting.of("rear")).containsExactly(List.of(1.0, 2.0));
    }

    @ParameterizedTest
    @ValueSource(strings = {"1", "0,5,1,5", "1 2", "1,NaN", "1,1e999", "front=1,2", "1m,2", "1,"})
    void refusesWhatItCannotReadByTheOptionsName(String text) {
        assertThatThrownBy(() -> read(text))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("some.option", text, "A,B");
    }

    @Test
    void warnsOfAScannerThatIsNotThere() {
        PlainContext context = new PlainContext(Map.of());
        read("front:1,2;frnt:3,4").warnOfOthers(Set.of("/front"), context);
        assertThat(context.warnings()).singleElement().asString().contains("frnt");
    }

    private static ScannerSetting read(String text) {
        return new ScannerSetting("some.option", text, "A,B", numbers -> numbers.size() == 2);
    }
}
