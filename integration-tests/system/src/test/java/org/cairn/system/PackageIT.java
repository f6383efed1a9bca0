package org.cairn.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.cairn.testing.Cairn;
import org.cairn.testing.MapOutput;
import org.cairn.testing.Outcome;
import org.cairn.testing.Running;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The Debian package, installed by dpkg on overlays of this system that only the test's own namespace sees. */
class PackageIT {
    private static final String SCRIPT = """
for top in usr etc var; do
  mkdir "$top" "$top.work"
  mount -t overlay overlay -o "lowerdir=/$top,upperdir=$PWD/$top,workdir=$PWD/$top.work" "/$top"
done
mount -t tmpfs tmpfs /run
dpkg --force-depends --no-triggers --install "$0"
echo "verify: $(systemd-analyze verify /lib/systemd/system/cairn.service 2>&1 && echo accepted)"
bash -c '. /usr/share/bash-completion/completions/cairn; COMP_WORDS=(cairn ct); COMP_CWORD=1; COMP_LINE="cairn ct"
  _complete_cairn; echo "completed: ${COMPREPLY[*]}"'
cairn --help >help.txt
zcat /usr/share/man/man1/cairn.1.gz >manual.txt
ls /usr/share/doc/cairn/README.md /usr/share/doc/cairn/notices/felix/NOTICE
install -d -o cairn /var/lib/cairn
as_cairn() { setpriv --reuid cairn --regid cairn --init-groups "$@"; }
service=$(sed -n 's/^ExecStart=//p' /lib/systemd/system/cairn.service)
cd /
as_cairn env CAIRN_ARGUMENTS="sim:loop --rate 0 --port 0" sh -c "exec $service" &
until as_cairn cairn ctl --home /var/lib/cairn status 2>/dev/null | grep -q ^idle; do kill -0 $!; done
as_cairn cairn ctl --home /var/lib/cairn stop
wait $!
dpkg --no-triggers --purge cairn
test ! -e /usr/share/cairn
""";

    @TempDir
    Path folder;

    @Test
    void installsAndMapsAsItsOwnUserWithoutPrintingTheToken() throws IOException {
        Path deb = Cairn.built().distribution().resolveSibling("cairn_1.0.0_all.deb");
        assumeTrue(
                shell("unshare -m true && [ $(id -u) = 0 ] && command -v dpkg && command -v systemd-analyze")
                                .exitCode()
                        == 0,
                "Needs root, mount namespaces, dpkg and systemd-analyze");
        // An overlay's upper layer cannot lie on another overlay, as a container's own disk is.
        Outcome outcome = shell(
                        "unshare -m sh -ec 'mkdir layers; mount -t tmpfs tmpfs layers; (cd layers; sh -ec \"$1\" \"$0\"); cp -r layers/var/lib/cairn layers/*.txt .' \"$0\" \"$1\"",
                        deb.toString(),
                        SCRIPT)
                .succeeded();

        assertThat(outcome.out())
                .contains("verify: accepted", "completed: ctl", "Console: http://127.0.0.1", "Quality: good");
        assertThat(outcome.out() + outcome.err())
                .doesNotContain(Files.readString(folder.resolve("cairn/token")).strip());
        assertThat(new MapOutput(folder.resolve("cairn"))
                        .report()
                        .get("loop_closures")
                        .asInt())
                .isPositive();
        String manual = Files.readString(folder.resolve("manual.txt"));
        assertThat(Pattern.compile("(?m)^  ([a-z]+)  ")
                        .matcher(Files.readString(folder.resolve("help.txt")))
                        .results())
                .isNotEmpty()
                .allSatisfy(command -> assertThat(manual).contains(".BR " + command.group(1)));
    }

    @Test
    void theNoticesNameEveryLibrary() throws IOException {
        Path root = Cairn.built().distribution();
        List<String> named = Pattern.compile("`([^`]+)`")
                .matcher(Files.readString(root.resolve("notices/README.md")))
                .results()
                .map(name -> name.group(1))
                .toList();
        try (Stream<Path> files = Files.walk(root)) {
            assertThat(files.map(file -> file.getFileName().toString())
                            .filter(name -> name.matches("(?!cairn-|launcher|batch|ctl).*[.]jar")))
                    .isNotEmpty()
                    .allMatch(jar -> named.stream().anyMatch(jar::startsWith));
        }
    }

    private Outcome shell(String script, String... arguments) {
        ProcessBuilder builder = new ProcessBuilder(Stream.concat(Stream.of("sh", "-c", script), Stream.of(arguments))
                        .toList())
                .directory(folder.toFile());
        builder.environment().putAll(Cairn.built().environment());
        try (Running running = Running.start(builder)) {
            return running.await();
        }
    }
}
