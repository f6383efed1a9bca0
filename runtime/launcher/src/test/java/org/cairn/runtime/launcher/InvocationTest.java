package org.cairn.runtime.launcher;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

class InvocationTest {
    @Test
    void findsTheHomeInBothSpellings() {
        Path home = Path.of("my robot").toAbsolutePath();
        assertThat(of("run", "log", "--home", "my robot").home()).contains(home);
        assertThat(of("run", "--home=my robot").home()).contains(home);
    }

    @Test
    void onlyARunningContainerTakesTheHome() {
        assertThat(of("ctl", "--home", "robot", "status").home()).isEmpty();
        assertThat(of("run", "--home", "robot", "--help").home()).isEmpty();
        assertThat(of().home()).isEmpty();
    }

    @Test
    void leavesAMissingValueToTheParser() {
        assertThat(of("run", "--home").home()).isEmpty();
        assertThat(of("run", "--home", "--port", "1").home()).isEmpty();
    }

    private static Invocation of(String... arguments) {
        return new Invocation(List.of(arguments));
    }
}
