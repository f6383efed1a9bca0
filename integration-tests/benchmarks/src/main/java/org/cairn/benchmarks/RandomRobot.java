package org.cairn.benchmarks;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.cairn.sensors.simulator.Simulation;

/** A simulated robot and its world, all drawn from one seed. Each kind of fault is drawn apart from the others. */
final class RandomRobot {
    private final long seed;
    private final SplittableRandom random;
    private final String world;
    private final Map<String, Object> options = new LinkedHashMap<>();
    private final List<String> traits = new ArrayList<>();
    private final double seconds;

    RandomRobot(long seed) {
        this.seed = seed;
        random = new SplittableRandom(seed);
        world = chance(0.7) ? "random" : oneOf("loop", "office", "building", "corridors");
        options.put("layout", random.nextInt(1_000_000));
        draw("startMetres", 0, 200);
        options.put("tours", 100);
        int scans = random.nextInt(400, 801);
        options.put("maxScans", scans);
        double rate = chance(0.7) ? draw("scansPerSecond", 5, 10) : draw("scansPerSecond", 10, 20);
        seconds = scans / rate;
        drawScanner();
        drawTiming(rate);
        drawMotion();
        drawOdometry();
        if (chance(0.35)) {
            trait("body", oneOf("trolley", "posts", "legs", "operator"));
        }
        if (chance(0.2)) {
            options.put("people", random.nextInt(2, 9));
            traits.add("people");
        }
    }

    String world() {
        return world;
    }

    Map<String, Object> options() {
        return options;
    }

    /** Its faults and habits, in a word or two each. */
    List<String> traits() {
        return traits;
    }

    /** Its run, with some options changed. */
    Simulation simulation(Map<String, ?> changes) {
        Map<String, Object> changed = new LinkedHashMap<>(options);
        changed.putAll(changes);
        return Simulation.of(world, seed, changed);
    }

    /** The command that writes its log. */
    String command(String log) {
        StringBuilder line = new StringBuilder("cairn simulate --world " + world + " --seed " + seed + " --out " + log);
        options.forEach((name, value) -> line.append(" --set simulator." + name + "=" + value));
        return line.toString();
    }

    private void drawScanner() {
        double field =
                chance(0.6) ? 360 : Math.rint(chance(0.85) ? random.nextDouble(180, 300) : random.nextDouble(60, 180));
        options.put("fieldOfViewDegrees", field);
        options.put("beams", (int) Math.max(120, field * random.nextDouble(0.7, 2)));
        draw("maxRangeMetres", chance(0.15) ? 3.5 : 8, chance(0.6) ? 12 : 30);
        draw("rangeNoiseMetres", 0.005, 0.03);
        draw("dropouts", 0, chance(0.8) ? 0.03 : 0.15);
        draw("mountMetres", -0.15, 0.2);
        draw("mountLeftMetres", -0.08, 0.08);
        if (chance(0.25)) {
            options.put("mountDegrees", chance(0.6) ? 180 : random.nextInt(-180, 180));
        }
    }

    private void drawTiming(double rate) {
        if (chance(0.75)) {
            double whole = ((Number) options.getOrDefault("fieldOfViewDegrees", 360)).doubleValue() / 360 / rate;
            draw("sweepSeconds", 0.9 * whole, whole);
            if (chance(0.35)) {
                options.put("reversedSweep", true);
                traits.add("reversed sweep");
            }
            if (chance(0.4)) {
                options.put("statedSweepFactor", oneOf("0", "0", "0.01", "0.3", "1000", "1000000000"));
                traits.add("misstated duration");
            }
        }
        if (chance(0.35)) {
            traits.add(draw("stampLagSeconds", -0.3, 0.4) < 0 ? "early stamps" : "late stamps");
        }
        if (chance(0.2)) {
            draw("stampJitterSeconds", 0.002, 0.04);
            traits.add("jitter");
        }
        if (chance(0.1)) {
            draw("clockStepSeconds", -3, 1);
            draw("clockStepAtSeconds", 0.1 * seconds, 0.9 * seconds);
            traits.add("clock step");
        }
    }

    private void drawMotion() {
        draw("speedMetresPerSecond", 0.4, 1.2);
        if (draw("turnRadiansPerSecond", 0.6, chance(0.5) ? 1.2 : 2.5) > 1.2) {
            traits.add("brisk turns");
        }
        if (chance(0.35)) {
            options.put("spinTurns", random.nextInt(1, 3));
            draw("spinEveryMetres", 6, 20);
            traits.add("spins");
        }
    }

    /** Only odometry says where the base is, so only a robot that has it gets a misstated mount. */
    private void drawOdometry() {
        options.put("odometryPerSecond", random.nextInt(15, 101));
        if (chance(0.25)) {
            options.put("odometry", false);
            traits.add("no odometry");
            return;
        }
        draw("drift", 0.5, 3);
        if (chance(0.15)) {
            draw("skid", 1.2, 2.1);
            traits.add("skid");
        }
        if (chance(0.2)) {
            draw("gyroBiasDegreesPerSecond", -0.2, 0.2);
        }
        if (chance(0.25)) {
            trait("mishap", oneOf("carried", "stuck", "parked"));
            draw("mishapAtSeconds", 0.1 * seconds, 0.7 * seconds);
            draw("mishapSeconds", 3, 0.25 * seconds);
        }
        if (chance(0.2)) {
            options.put("statedMount", oneOf("none", "none", "backwards"));
            traits.add("misstated mount");
        }
    }

    private void trait(String option, String value) {
        options.put(option, value);
        traits.add(value);
    }

    private double draw(String option, double least, double most) {
        double value = Math.round(1000 * random.nextDouble(least, most)) / 1000.0;
        options.put(option, value);
        return value;
    }

    private boolean chance(double share) {
        return random.nextDouble() < share;
    }

    private String oneOf(String... choices) {
        return choices[random.nextInt(choices.length)];
    }
}
