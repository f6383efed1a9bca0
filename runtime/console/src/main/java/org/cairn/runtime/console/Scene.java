package org.cairn.runtime.console;

import java.time.Duration;
import org.cairn.api.map.MapView;
import org.cairn.api.plugin.Fix;
import org.cairn.runtime.mapper.Run;
import org.cairn.runtime.mapper.Status;

/** What all the open pages draw. It is brought up to date only when one of them asks, and never at mapping's cost. */
final class Scene {
    private final Run run;
    private final Timeline timeline;
    private final Pieces pieces = new Pieces();
    private final GridLayer grid = new GridLayer(pieces);
    private final GraphLayers graph = new GraphLayers(pieces);
    private final Ration gridRation = new Ration(Duration.ofSeconds(5));
    private final Ration graphRation = new Ration(Duration.ofSeconds(1));
    private final Ration robotRation = new Ration(Duration.ZERO);

    Scene(Run run, Timeline timeline) {
        this.run = run;
        this.timeline = timeline;
    }

    /** See {@link Pieces#since}. */
    String since(String cursor) {
        boolean busy = timeline.isBusy();
        gridRation.spend(busy, () -> grid.follow(run.map().view()));
        graphRation.spend(busy, () -> {
            graph.follow(run.map().view());
            drawShadow();
            timeline.drawInto(pieces);
        });
        robotRation.spend(
                busy,
                () -> run.latest()
                        .ifPresentOrElse(
                                latest -> graph.drawRobot(latest.view(), latest.fix()),
                                () -> graph.drawRobot(run.view(), Fix.NONE)));
        graph.drawGoal(run.goal());
        return pieces.since(cursor);
    }

    /** A shadow's map starts as a copy, and only what it tracked itself is worth seeing. */
    private void drawShadow() {
        MapView view = run.shadowView().orElse(MapView.EMPTY);
        Status.ShadowStatus shadow = view.scanCount() == 0 ? null : run.status().shadow();
        graph.drawPath("shadow", view, shadow == null ? 0 : view.scanCount() - shadow.scans());
    }
}
