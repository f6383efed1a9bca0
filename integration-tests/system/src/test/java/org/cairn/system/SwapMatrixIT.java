package org.cairn.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertAll;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.cairn.api.geometry.Pose;
import org.cairn.runtime.mapper.Catalogue;
import org.cairn.runtime.mapper.Mapper;
import org.cairn.runtime.mapper.Role;
import org.cairn.runtime.mapper.Run;
import org.cairn.runtime.mapper.RunListener;
import org.cairn.runtime.mapper.Setup;
import org.cairn.runtime.mapper.Status;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;

/** Swaps every ordered pair of each role's plug-ins in mid-run. Whatever is installed joins in. */
public class SwapMatrixIT extends ShippedBundles {
    private static final int SWAP_SCAN = 110;

    /** How much further off than in either run alone the step at the swap may be. */
    private static final double JUMP_METRES = 0.05;

    /** The final error may be this much above that of the worse of the two alone. */
    private static final double MARGIN_METRES = 0.05;

    /** The final error, and the error of the step between the poses that were given out around the swap. */
    private record Errors(double map, double step) {}

    @Test
    public void filters() {
        swapEveryPair(Role.FILTERS);
    }

    @Test
    public void matchers() {
        swapEveryPair(Role.MATCHER);
    }

    @Test
    public void loopMatchers() {
        swapEveryPair(Role.LOOP_MATCHER);
    }

    @Test
    public void frontends() {
        swapEveryPair(Role.FRONTEND);
    }

    @Test
    public void recognisers() {
        swapEveryPair(Role.PLACES);
    }

    @Test
    public void backends() {
        swapEveryPair(Role.BACKEND);
    }

    private void swapEveryPair(Role role) {
        Map<String, Errors> alone = new TreeMap<>();
        service(Catalogue.class).plugins().stream()
                .filter(plugin -> plugin.role() == role.kind())
                .forEach(plugin -> alone.put(plugin.id(), map(role, plugin.id(), plugin.id())));
        assertThat(alone).hasSizeGreaterThan(1);
        if (role == Role.FILTERS || role == Role.PLACES || role == Role.BACKEND) {
            alone.put(Role.NONE, map(role, Role.NONE, Role.NONE));
        }
        DoubleSummaryStatistics jumps = new DoubleSummaryStatistics();
        DoubleSummaryStatistics losses = new DoubleSummaryStatistics();
        List<Executable> pairs = new ArrayList<>();
        alone.forEach((from, first) -> alone.forEach((to, second) -> {
            if (!from.equals(to)) {
                pairs.add(() -> {
                    Errors swapped = map(role, from, to);
                    double jump = swapped.step - Math.max(first.step, second.step);
                    double loss = swapped.map - Math.max(first.map, second.map);
                    String pair = "%s to %s: %s, against %s and %s alone".formatted(from, to, swapped, first, second);
                    assertThat(jump).as(pair).isLessThan(JUMP_METRES);
                    assertThat(loss).as(pair).isLessThan(MARGIN_METRES);
                    jumps.accept(jump);
                    losses.accept(loss);
                });
            }
        }));
        assertAll(pairs);
        System.out.printf(
                "%s: %d swaps, worst jump %.3f m, worst loss %.3f m%n",
                role.id(), pairs.size(), jumps.getMax(), losses.getMax());
    }

    private Errors map(Role role, String from, String to) {
        Setup setup = new Setup().use(Role.REFINER, Role.NONE).use(role, from);
        if (!from.equals(to)) {
            setup.swap(SWAP_SCAN, role, to);
        }
        List<Pose> stream = Collections.synchronizedList(new ArrayList<>());
        try (Run run = service(Mapper.class).start(setup)) {
            run.addListener(new RunListener() {
                @Override
                public void tracked(Tracked event) {
                    stream.add(event.pose());
                }
            });
            run.addSource(Drive.LOG.toString());
            assertThat(run.awaitInput(Duration.ofMinutes(2))).isTrue();
            run.finish();

            Drive.assertEachScanUsedOnce(run);
            assertThat(stream).hasSize(Drive.SCANS);
            Status status = run.status();
            assertThat(status.quarantines()).isEmpty();
            assertThat(status.swaps())
                    .map(swap -> List.of(swap.scan(), swap.role(), swap.from(), swap.to()))
                    .isEqualTo(from.equals(to) ? List.of() : List.of(List.of(SWAP_SCAN, role, from, to)));
            double step = Drive.stepError(SWAP_SCAN, stream.get(SWAP_SCAN - 1), stream.get(SWAP_SCAN));
            return new Errors(Drive.error(run.view()), step);
        } catch (InterruptedException | RuntimeException | AssertionError e) {
            throw new AssertionError(role.id() + " " + from + " to " + to + ": " + e, e);
        }
    }
}
