package org.cairn.runtime.mapper.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import java.time.Duration;
import java.util.Map;
import java.util.function.BooleanSupplier;
import org.cairn.api.geometry.Pose;
import org.cairn.api.map.MapView;
import org.cairn.api.map.Proposal;
import org.cairn.api.plugin.InputException;
import org.cairn.api.plugin.Need;
import org.cairn.runtime.mapper.Mapper;
import org.cairn.runtime.mapper.Mode;
import org.cairn.runtime.mapper.Provenance;
import org.cairn.runtime.mapper.Role;
import org.cairn.runtime.mapper.Run;
import org.cairn.runtime.mapper.Setup;
import org.cairn.runtime.mapper.Status;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(60)
class RunControllerTest {
    private static final int SCANS = 200;

    private final Fakes fakes = new Fakes(SCANS);
    private final Mapper mapper = new MapperService(fakes.registry);
    private Run run;

    @AfterEach
    void close() {
        if (run != null) {
            run.close();
        }
    }

    @Test
    void aScheduledSwapTakesPlaceAtItsScan() throws InterruptedException {
        fakes.frontend("other", Fakes::followOdometry);
        start(Fakes.setup().swap(70, Role.FRONTEND, "other"));
        finishWithEveryScanOnce();
        assertThat(run.view().constraint(68).author()).isEqualTo("scan-graph");
        assertThat(run.view().constraint(69).author()).isEqualTo("other");
        assertThat(run.status().swaps())
                .extracting(Status.Swap::scan, Status.Swap::from, Status.Swap::to)
                .containsExactly(tuple(70, "scan-graph", "other"));
        assertThat(run.map().history()).contains(new Provenance(70, "frontend", "other", "1.0.0", Map.of()));
    }

    @Test
    void aFrontendThatThrowsOrJumpsGivesItsScanBackToItsPredecessor() throws InterruptedException {
        fakes.frontend("good", Fakes::followOdometry);
        fakes.frontend("throws", (view, scan) -> {
            throw new ArithmeticException("on purpose");
        });
        fakes.frontend(
                "jumps",
                (view, scan) -> Proposal.on(view)
                        .place(scan.index(), 0, new Pose(900, 0, 0))
                        .build());
        start(Fakes.setup()
                .use(Role.FRONTEND, "good")
                .swap(50, Role.FRONTEND, "throws")
                .swap(90, Role.FRONTEND, "jumps"));
        finishWithEveryScanOnce();
        assertThat(run.view().constraints())
                .allMatch(constraint -> constraint.author().equals("good"));
        assertThat(run.status().quarantines())
                .extracting(Status.Quarantine::reason)
                .satisfiesExactly(
                        reason -> assertThat(reason).contains("on purpose"),
                        reason -> assertThat(reason).contains("moved the robot"));
    }

    @Test
    void aBackendThatRuinsTheMapIsNotCommitted() throws InterruptedException {
        fakes.backend(
                "wild", view -> Proposal.on(view).move(5, new Pose(30, 30, 1)).build());
        start(Fakes.setup().swap(50, Role.BACKEND, "wild"));
        finishWithEveryScanOnce();
        assertThat(run.status().quarantines()).singleElement().asString().contains("wild", "raised χ²");
        assertThat(run.status().roles().get(Role.BACKEND).active()).isEqualTo("cholesky");
    }

    @Test
    void withNoFrontendLeftScansWaitUntilOneAppears() throws InterruptedException {
        start(Fakes.setup().clocked(0));
        fakes.released.release(80);
        await(() -> run.status().scansUsed() == 80);
        fakes.uninstall("scan-graph", Role.FRONTEND);
        await(() -> run.status().state().equals("buffering"));
        fakes.released.release(40);
        await(() -> run.status().scansWaiting() == 40);
        assertThat(run.status().warnings()).anyMatch(warning -> warning.contains("Scans wait"));
        fakes.frontend("scan-graph", Fakes::followOdometry);
        finishWithEveryScanOnce();
    }

    @Test
    void aNewVersionOfTheSensorResumesWhereTheOldOneStopped() throws InterruptedException {
        start(Fakes.setup().clocked(0));
        fakes.released.release(80);
        await(() -> run.status().scansUsed() == 80);
        fakes.sensor("2.0.0", SCANS);
        finishWithEveryScanOnce();
        assertThat(run.status().sensors().get(0).version()).isEqualTo("2.0.0");
    }

    @Test
    void aRestartSkipsWhatIsMappedAndCarriesTheRecordingOn() throws InterruptedException {
        start(Fakes.setup().clocked(0));
        fakes.released.release(80);
        await(() -> run.status().scansUsed() == 80);
        run.close();
        start(Fakes.setup().clocked(0).startFrom(run.map(), Mode.MAP));
        finishWithEveryScanOnce();
        assertThat(run.view().recordings()).hasSize(1);
    }

    @Test
    void aShadowReportsItsDistanceAndLeavesTheMapAlone() throws InterruptedException {
        fakes.frontend(
                "still",
                (view, scan) ->
                        Proposal.on(view).place(scan.index(), 79, Pose.IDENTITY).build());
        start(Fakes.setup().clocked(0));
        fakes.released.release(80);
        await(() -> run.status().scansUsed() == 80);
        run.shadow(Role.FRONTEND, "still");
        fakes.released.release(20);
        await(() -> run.status().shadow().scans() == 20);
        assertThat(run.status().shadow().distanceMetres()).isCloseTo(20 * Fakes.STEP_METRES, within(1e-9));
        finishWithEveryScanOnce();
    }

    @Test
    void anImpossibleChoiceIsRefusedByNameAndChangesNothing() throws InterruptedException {
        fakes.frontend("needy", Fakes::followOdometry, Need.COMPASS);
        start(Fakes.setup().clocked(0));
        fakes.released.release(80);
        await(() -> run.status().scansUsed() == 80);
        assertThatThrownBy(() -> run.use(Role.FRONTEND, "needy"))
                .hasMessageContaining("needy: this frontend needs a compass");
        assertThatThrownBy(() -> run.use(Role.BACKEND, "colesky")).hasMessageContaining("Did you mean cholesky?");
        assertThatThrownBy(() -> run.setMode(Mode.LOCALIZE)).hasMessageContaining("does not handle fixed nodes");
        finishWithEveryScanOnce();
        assertThat(run.status().swaps()).isEmpty();
    }

    @Test
    void aBatchRunRefusesAnUnmetNeedBeforeItsFirstScan() {
        fakes.frontend("needy", Fakes::followOdometry, Need.COMPASS);
        start(Fakes.setup().use(Role.FRONTEND, "needy"));
        assertThatThrownBy(this::finishWithEveryScanOnce)
                .isInstanceOf(InputException.class)
                .hasMessageContaining("a compass");
        assertThat(run.view().scanCount()).isZero();
    }

    @Test
    void anOperatorAddsAndDisablesClosures() throws InterruptedException {
        start(Fakes.setup().clocked(0));
        fakes.released.release(80);
        await(() -> run.status().scansUsed() == 80);
        int id = run.addLoop(10, 20, new Pose(1, 0, 0));
        assertThat(run.status().loopClosures()).isOne();
        run.setLoopEnabled(id, false);
        assertThat(run.view().constraint(id)).matches(loop -> loop.pinned() && !loop.enabled());
        assertThatThrownBy(() -> run.setLoopEnabled(0, false)).hasMessageContaining("no such loop closure");
        assertThatThrownBy(() -> run.addLoop(10, 999, Pose.IDENTITY)).hasMessageContaining("keyframe 999");
    }

    private void start(Setup setup) {
        run = mapper.start(setup);
        run.addSource("fake:robot");
    }

    private void finishWithEveryScanOnce() throws InterruptedException {
        fakes.released.release(SCANS);
        assertThat(run.awaitInput(Duration.ofMinutes(1))).isTrue();
        run.finish();
        MapView view = run.view();
        assertThat(view.scanCount()).isEqualTo(SCANS);
        for (int scan = 0; scan < SCANS; scan++) {
            assertThat(view.scan(scan).stamp()).isEqualTo(scan + 1);
            assertThat(view.scanPose(scan).x()).isCloseTo(scan * Fakes.STEP_METRES, within(1e-9));
        }
    }

    private static void await(BooleanSupplier condition) throws InterruptedException {
        while (!condition.getAsBoolean()) {
            Thread.sleep(2);
        }
    }
}
