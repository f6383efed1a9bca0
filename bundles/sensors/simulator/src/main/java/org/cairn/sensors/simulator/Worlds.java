package org.cairn.sensors.simulator;

import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import org.cairn.api.plugin.InputException;
import org.cairn.formats.rosmap.RosMap;

/** The built-in worlds, and the way to a ROS map. */
final class Worlds {
    private static final String NAMES = "loop, building, office, corridors, floors, tunnel, hall, campus and random";
    private static final double WALL = 0.2;

    private final FloorPlan plan;

    private Worlds(Random random) {
        plan = new FloorPlan(random, 0);
    }

    /** A built-in world, or else the ROS map whose YAML file has that path. */
    static World named(String name, SimulatorOptions options) {
        Random random = new Random(new SplittableRandom(options.layout()).nextLong());
        Worlds worlds = new Worlds(random);
        switch (name) {
            case "loop" -> worlds.loop();
            case "building" -> worlds.building();
            case "office" -> worlds.office();
            case "corridors" -> worlds.corridors();
            case "floors" -> worlds.floors();
            case "tunnel" -> worlds.tunnel();
            case "hall" -> worlds.hall();
            case "campus" -> worlds.campus(options.campusBlocks());
            case "random" -> {
                return RandomPlan.of(random);
            }
            default -> {
                if (!new File(name).isFile()) {
                    throw new InputException(
                            name,
                            "there is no such world or file",
                            "Give a ROS map's YAML file or one of " + NAMES + ".");
                }
                return MapWorld.of(name, RosMap.read(Path.of(name)));
            }
        }
        return worlds.plan.build();
    }

    /** A ring of corridors around a block, 10 by 8 m. */
    private void loop() {
        for (Room side : List.of(
                plan.cut(0, 0, 10, 2.4), plan.cut(0, 5.6, 10, 8), plan.cut(0, 0, 2.4, 8), plan.cut(7.6, 0, 10, 8))) {
            plan.recess(side);
            plan.furnish(side, 8);
        }
        plan.visit(1.2, 1.2, 8.8, 1.2, 8.8, 6.8, 1.2, 6.8);
    }

    /** Two loops of corridors between rows of rooms, and a hall at one end; 40 by 27 m. */
    private void building() {
        plan.cut(0, 5, 32, 7.4);
        plan.cut(0, 19.6, 32, 22);
        plan.recess(plan.cut(0, 5, 2.4, 22));
        plan.cut(15, 5, 17.4, 22);
        plan.furnish(plan.cut(30, 5, 40, 22), 9);
        List<Double> south = rooms(0, 30, 5, -4.8);
        List<Double> north = rooms(0, 30, 22, 4.8);
        List<Double> westOfMiddle = rooms(3.6, 14.8, 7.4, 5.8);
        rooms(17.6, 29.8, 7.4, 5.8);
        rooms(3.6, 14.8, 19.6, -5.8);
        List<Double> eastOfMiddle = rooms(17.6, 29.8, 19.6, -5.8);
        plan.visit(1.2, 6.2);
        enter(south.get(1), 6.2, 2.6);
        enter(south.get(south.size() - 2), 6.2, 2.6);
        plan.visit(32, 6.2, 36, 10, 36, 17, 32, 20.8);
        enter(eastOfMiddle.get(1), 20.8, 16.6);
        plan.visit(16.2, 20.8, 16.2, 6.2);
        enter(westOfMiddle.get(0), 6.2, 10.4);
        plan.visit(1.2, 6.2, 1.2, 20.8);
        enter(north.get(1), 20.8, 24.4);
        enter(north.get(north.size() - 2), 20.8, 24.4);
        plan.visit(32, 20.8, 33, 13, 31.5, 6.2);
    }

    /** 46 by 12 m, the size of the office of Duckett et al.: two long corridors, three links and rooms between. */
    private void office() {
        plan.furnish(plan.cut(0, 0, 46, 2.4), 7);
        plan.furnish(plan.cut(0, 9.6, 46, 12), 7);
        plan.furnish(plan.cut(0, 0, 3, 12), 6);
        plan.furnish(plan.cut(19, 0, 22, 12), 6);
        plan.furnish(plan.cut(41, 0, 46, 12), 6);
        List<Double> southWest = rooms(3.2, 18.8, 2.4, 3.3);
        List<Double> southEast = rooms(22.2, 40.8, 2.4, 3.3);
        List<Double> northWest = rooms(3.2, 18.8, 9.6, -3.3);
        List<Double> northEast = rooms(22.2, 40.8, 9.6, -3.3);
        plan.visit(1.5, 1.2);
        enter(southWest.get(1), 1.2, 4.2);
        enter(southEast.get(2), 1.2, 4.2);
        plan.visit(43.5, 1.2, 43.5, 10.8);
        enter(northEast.get(1), 10.8, 7.8);
        plan.visit(20.5, 10.8, 20.5, 1.2, 1.5, 1.2, 1.5, 10.8);
        enter(northWest.get(1), 10.8, 7.8);
        plan.visit(20.5, 10.8, 20.5, 1.2);
    }

    /** Four bare corridors that are alike in every detail, between two halls that are not. */
    private void corridors() {
        plan.furnish(plan.cut(0, 0, 4, 20.4), 5);
        plan.furnish(plan.cut(24, 0, 28, 20.4), 5);
        for (int corridor = 0; corridor < 4; corridor++) {
            double y = 6 * corridor;
            plan.cut(0, y, 28, y + 2.4);
            for (double x : new double[] {6, 10.5, 16, 20}) {
                plan.cut(x, y, x + 1, y + 3);
                plan.cut(x + 1.5, y - 0.4, x + 2.3, y + 1);
            }
            boolean eastward = corridor % 2 == 0;
            plan.visit(eastward ? 2 : 26, y + 1.2, eastward ? 26 : 2, y + 1.2);
        }
    }

    /** The office twice, with one plan and different furniture. A passage stands for the stairs. */
    private void floors() {
        office();
        plan.cut(0.5, -4, 2.5, 16);
        plan.visit(1.5, 1.2);
        plan.repeat(20);
    }

    /** One featureless corridor of 100 m, driven along its middle 20 m and back. */
    private void tunnel() {
        plan.cut(0, 0, 100, 2.4);
        plan.visit(40, 1.2, 60, 1.2);
    }

    /** 24 by 18 m and empty but for some furniture by the walls, driven round and across. */
    private void hall() {
        plan.furnish(plan.cut(0, 0, 24, 18), 20);
        plan.visit(2, 2, 22, 2, 22, 16, 2, 2, 2, 16, 12, 16);
    }

    /** A lattice of corridors, each driven once: 60·n·(n + 1) m, and the moves from one to the next. */
    private void campus(int blocks) {
        double side = 30.0 * blocks;
        for (int i = 0; i <= blocks; i++) {
            double at = 30.0 * i;
            for (Room corridor : List.of(
                    plan.cut(-1.5, at - 1.5, side + 1.5, at + 1.5), plan.cut(at - 1.5, -1.5, at + 1.5, side + 1.5))) {
                plan.recess(corridor);
                plan.furnish(corridor, 40);
            }
            plan.visit(i % 2 == 0 ? 0 : side, at, i % 2 == 0 ? side : 0, at);
        }
        for (int i = 0; i <= blocks; i++) {
            double at = blocks % 2 == 0 ? side - 30.0 * i : 30.0 * i;
            plan.visit(at, i % 2 == 0 ? side : 0, at, i % 2 == 0 ? 0 : side);
        }
        plan.visit(0, blocks % 2 == 0 ? 0 : side);
    }

    /** A row of furnished rooms behind a corridor's wall, {@code depth} deep towards y; returns where the doors are. */
    private List<Double> rooms(double fromX, double toX, double wallY, double depth) {
        int count = (int) Math.round((toX - fromX) / 4.4);
        double front = wallY + Math.copySign(WALL, depth);
        List<Double> doors = new ArrayList<>();
        double left = fromX;
        for (int i = 1; i <= count; i++) {
            double right = i == count ? toX : tenths(fromX + (toX - fromX) * i / count + plan.between(-0.7, 0.7));
            plan.furnish(plan.cut(left, front, right, front + depth), 6);
            double door = tenths(plan.between(left + 0.9, right - 0.9));
            plan.cut(door - 0.6, wallY, door + 0.6, front);
            doors.add(door);
            left = right + WALL;
        }
        return doors;
    }

    private void enter(double doorX, double corridorY, double insideY) {
        plan.visit(doorX, corridorY, doorX, insideY, doorX, corridorY);
    }

    private static double tenths(double metres) {
        return Math.round(metres * 10) / 10.0;
    }
}
