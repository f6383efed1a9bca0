package org.cairn.runtime.server.home;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.cairn.runtime.control.Home;
import org.cairn.runtime.mapper.Mode;
import org.cairn.runtime.mapper.Role;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class HomeFilesTest {
    private final List<String> warnings = new ArrayList<>();

    @TempDir
    Path folder;

    @Test
    void theTokenLastsUnlessOthersCouldReadIt() throws IOException {
        Home home = new Home(folder);
        String token = Access.token(home.token());
        assertThat(Access.token(home.token())).isEqualTo(token);

        Files.setPosixFilePermissions(home.token(), PosixFilePermissions.fromString("rw-r--r--"));
        assertThat(Access.token(home.token())).isNotEqualTo(token).hasSize(64);
    }

    @Test
    void liveSourcesAreRememberedAndRecordingsAreNot() throws IOException {
        Choices choices = choices();
        choices.source("scip://old", false);
        choices.source("scip://front", true);
        choices.source(Files.createFile(folder.resolve("robot.log")).toString(), false);
        choices.use(Role.LOOP_MATCHER, "icp");
        choices.mode(Mode.LOCALIZE);

        assertThat(choices().liveSources()).containsExactly("scip://front");
        assertThat(choices().roles()).isEqualTo(Map.of(Role.LOOP_MATCHER, "icp"));
        assertThat(choices().mode()).isEqualTo(Mode.LOCALIZE);
        assertThat(warnings).isEmpty();
    }

    @Test
    void damagedChoicesAreAWarning() throws IOException {
        Files.writeString(new Home(folder).choices(), "{\"roles\": {\"backend\"");

        assertThat(choices().roles()).isEmpty();
        assertThat(warnings).singleElement().asString().contains("choices.json is damaged");
    }

    private Choices choices() {
        return new Choices(new Home(folder).choices(), warnings::add);
    }
}
