package org.cairn.runtime.mapper.catalogue;

import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import org.cairn.runtime.mapper.OptionInfo;
import org.junit.jupiter.api.Test;

class OptionCheckTest {
    private static final List<OptionInfo> OPTIONS = List.of(
            new OptionInfo("reachMetres", OptionInfo.Type.NUMBER, "1", "0.5", "2", List.of(), ""),
            new OptionInfo("rounds", OptionInfo.Type.INTEGER, "3", "1", null, List.of(), ""),
            new OptionInfo("side", OptionInfo.Type.TEXT, "LEFT", null, null, List.of("LEFT", "RIGHT"), ""));

    @Test
    void valuesInRangePass() {
        assertThatCode(() ->
                        OptionCheck.check("p", OPTIONS, Map.of("reachMetres", "5e-1", "rounds", "+7", "side", "right")))
                .doesNotThrowAnyException();
    }

    @Test
    void aBadValueIsRefusedWithWhatIsAllowed() {
        for (String bad : List.of("2.01", "0.4", "NaN", "1,5", "1e999999999999", "1d", "0x1p0", "")) {
            assertThatThrownBy(() -> OptionCheck.check("p", OPTIONS, Map.of("reachMetres", bad)))
                    .hasMessageContainingAll("p.reachMetres", "from 0.5 up to 2");
        }
        assertThatThrownBy(() -> OptionCheck.check("p", OPTIONS, Map.of("rounds", "2.5")))
                .hasMessageContaining("whole number");
        assertThatThrownBy(() -> OptionCheck.check("p", OPTIONS, Map.of("side", "up")))
                .hasMessageContaining("left, right");
        assertThatThrownBy(() -> OptionCheck.check("p", OPTIONS, Map.of("reachMeters", "1")))
                .hasMessageContaining("Did you mean reachMetres?");
    }
}
