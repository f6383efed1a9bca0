package org.cairn.system.sensors;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.cairn.api.geometry.Pose;
import org.cairn.api.plugin.SensorPlugin;
import org.cairn.formats.rosmap.OccupancyGrid;
import org.cairn.runtime.launcher.WarmCairn;
import org.cairn.sensors.rplidar.RplidarPlugin;
import org.cairn.sensors.scip.ScipPlugin;
import org.cairn.sensors.simulator.Moment;
import org.cairn.sensors.simulator.Simulation;
import org.cairn.testing.Await;
import org.cairn.testing.Running;
import org.cairn.testkit.Conformance;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The serial and TCP drivers map the simulator's world through an emulator with a bad cable. */
class DriversIT {
    static final Path PYTHON = Path.of("/usr/bin/python3");

    /** Java cannot make a pseudo-terminal. This joins one to a socket, and unplugs it whenever the socket closes. */
    private static final String CABLE = """
            import fcntl, os, select, socket, struct, sys, termios, time, tty
            for plugging in range(2):
                with socket.create_connection(("127.0.0.1", int(sys.argv[1]))) as device:
                    master, slave = os.openpty()
                    tty.setraw(slave)
                    os.symlink(os.ttyname(slave), sys.argv[2])
                    data = True
                    while data:
                        if master in select.select([master, device], [], [])[0]:
                            device.sendall(os.read(master, 4096))
                        else:
                            data = device.recv(1024)
                            os.write(master, data)
                    while struct.unpack("i", fcntl.ioctl(slave, termios.FIONREAD, bytes(4)))[0]:
                        time.sleep(0.01)
                    os.remove(sys.argv[2])
                    os.close(master)
                    os.close(slave)
            """;

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({"rplidar, serial", "rplidar, tcp", "scip, serial", "scip, tcp"})
    void mapsThroughSplitPacketsNoiseAndADisconnection(String driver, String line) throws Exception {
        List<Moment> run = simulation(driver).moments();
        Mapped mapped;
        try (Emulator emulator = emulator(driver, run)) {
            int port = emulator.start();
            mapped = line.equals("tcp") ? map(driver, "//127.0.0.1:" + port) : mapOverSerial(driver, port);
        }
        assertThat(mapped.count("/scans_used")).isBetween(run.size() * 85 / 100, run.size() - 2);
        assertThat(mapped.said()).contains("trying again", "the recording ends");
        if (driver.equals("scip")) {
            assertThat(mapped.count("/scans_dropped/bad_checksum")).isGreaterThan(10);
        }
        // An RPLIDAR's first turn is lost, since nothing shows that it is whole.
        Pose start = run.get(driver.equals("scip") ? 0 : 1).truth();
        mapped.assertWallsAre(OccupancyGrid.of(simulation(driver).trueMap()).image(), start, 0.93);
    }

    @ParameterizedTest
    @ValueSource(strings = {"rplidar", "scip"})
    void conforms(String driver) throws Exception {
        try (Emulator emulator = emulator(driver, simulation(driver).moments())) {
            SensorPlugin plugin = driver.equals("scip") ? new ScipPlugin() : new RplidarPlugin();
            Conformance.of(plugin, driver + "://127.0.0.1:" + emulator.start()).verify();
        }
    }

    @Test
    void saysWhenThePortIsNotThere() {
        WarmCairn.run(
                        "map",
                        "rplidar:" + folder.resolve("absent"),
                        "--out",
                        folder,
                        "--set",
                        "rplidar.giveUpSeconds=0.1")
                .refused("no such serial port", "Check the address");
    }

    private Mapped mapOverSerial(String driver, int port) {
        assumeTrue(Files.isExecutable(PYTHON), "A pseudo-terminal needs " + PYTHON);
        Path terminal = folder.resolve("tty");
        try (Running cable = Running.start(new ProcessBuilder("" + PYTHON, "-c", CABLE, "" + port, "" + terminal))) {
            Await.until(cable::output, () -> Files.exists(terminal));
            return map(driver, terminal.toString());
        }
    }

    private Mapped map(String driver, String where) {
        List<String> settings = new ArrayList<>(driver.equals("scip") ? List.of() : RplidarEmulator.MOUNT);
        settings.add(driver + ".giveUpSeconds=1.4");
        return Mapped.inOwnProcess(driver + ":" + where, folder.resolve("out"), settings.toArray(String[]::new));
    }

    private static Simulation simulation(String driver) {
        return Simulation.of("loop", 1, driver.equals("scip") ? HokuyoEmulator.ROBOT : RplidarEmulator.ROBOT);
    }

    private static Emulator emulator(String driver, List<Moment> run) throws IOException {
        return driver.equals("scip") ? new HokuyoEmulator(run) : new RplidarEmulator(run);
    }
}
