package org.cairn.system;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.cairn.formats.rosmap.RosMap;
import org.cairn.formats.trajectory.AlignedError;
import org.cairn.formats.trajectory.StampedPose;
import org.cairn.formats.trajectory.Trajectory;
import org.cairn.lib.text.InputSource;
import org.cairn.runtime.launcher.WarmCairn;
import org.cairn.sensors.simulator.GridScore;
import org.cairn.sensors.simulator.Point;
import org.cairn.sensors.simulator.Segment;
import org.cairn.sensors.simulator.Simulation;
import org.cairn.testing.MapOutput;
import org.cairn.testing.Outcome;
import org.cairn.testing.RunningHome;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A simulated robot goes where its explorer says, and only while one was asked for. */
class ExplorationIT {
    @TempDir
    Path out;

    @ParameterizedTest
    @ValueSource(strings = {"frontier", "predicted-places"})
    void aPlanIsMappedWholeAndTheRunEndsByItself(String explorer) throws IOException {
        String world = Plans.room(out).toString();
        assertThat(explore(world, explorer, "--set=simulator.startMetres=7")
                        .succeeded()
                        .err())
                .contains("nothing is left to explore");
        Trajectory truth = read("truth.tum");
        GridScore grid = new GridScore(
                RosMap.read(out.resolve("map.yaml")), truth.poses().get(0).pose());
        List<Segment> walls = Simulation.of(world, 1, Map.of()).surfaces();
        assertThat(grid.freeShare(walls)).isBetween(0.95, 1.05);
        assertThat(AlignedError.of(truth, read("trajectory.tum")).rmsMetres()).isLessThan(0.05);
        assertThat(truth.poses())
                .allMatch(at -> walls.stream()
                        .allMatch(wall -> wall.distanceTo(
                                        new Point(at.pose().x(), at.pose().y()))
                                > 0.15));
    }

    @Test
    void aRunRepeatsThroughASwap() throws IOException {
        String[] flags = {"--swap=120:explorer=predicted-places", "--set=simulator.maxScans=400"};
        explore("loop", "frontier", flags).succeeded();
        String first = Files.readString(out.resolve("truth.tum"));
        assertThat(figure("predicted-places/places")).isGreaterThan(8);
        explore("loop", "frontier", flags).succeeded();
        assertThat(out.resolve("truth.tum")).hasContent(first);
    }

    @Test
    void frontierGoesBackOnlyWhenItIsUnsure() {
        explore("office", "frontier", "--frontend=odometry", "--places=none", "--set=simulator.maxScans=1500")
                .succeeded();
        assertThat(figure("frontier/loop_visits")).isPositive();
        explore("office", "frontier", "--set=simulator.maxScans=1500").succeeded();
        assertThat(figure("frontier/loop_visits")).isZero();
    }

    @Test
    void frontierDoesNotTurnBackInABareCorridor() {
        explore("tunnel", "frontier", "--set=simulator.maxScans=1500").succeeded();
        assertThat(figure("frontier/loop_visits")).isZero();
    }

    @Test
    void aLostRobotStands() throws IOException {
        assertThat(explore("office", "frontier", "--localize=" + Plans.room(out))
                        .succeeded()
                        .err())
                .contains("exploration ends early");
        List<StampedPose> path = read("truth.tum").poses();
        assertThat(path.get(0).pose().distanceTo(path.get(path.size() - 1).pose()))
                .isLessThan(0.2);
    }

    @Test
    void aRecordingCannotBeDriven() {
        WarmCairn.run("map", Drive.LOG, "--explorer", "frontier", "--out", out).refused("takes no goals");
    }

    @Test
    void noExplorerIsRememberedAcrossARestart() {
        try (RunningHome robot = RunningHome.start(out, "sim:hall", "--explorer", "predicted-places", "--rate", 5)) {
            robot.await(
                    "a place",
                    status -> status.at("/roles/explorer/state").asText().contains("confirmed"));
            robot.ctl("use", "explorer", "frontier").succeeded();
            robot.terminate();
        }
        try (RunningHome robot = RunningHome.start(out)) {
            assertThat(robot.active("explorer")).isEqualTo("none");
        }
    }

    private Outcome explore(String world, String explorer, String... flags) {
        return WarmCairn.run(Stream.concat(
                        Stream.of(
                                "map",
                                "sim:" + world,
                                "--explorer",
                                explorer,
                                "--out",
                                out,
                                "--set=simulator.truthFile=" + out.resolve("truth.tum")),
                        Stream.of(flags))
                .toArray());
    }

    private double figure(String name) {
        return new MapOutput(out).report().at("/figures/" + name).asDouble();
    }

    private Trajectory read(String name) {
        return Trajectory.read(InputSource.of(out.resolve(name)), warning -> {});
    }
}
