package org.cairn.runtime.console;

import org.cairn.api.map.MapView;
import org.cairn.runtime.mapper.Run;

/** What all the open pages draw. It is brought up to date only when one of them asks, and never at mapping's cost. */
final class Scene {
    private final Run run;
    private final Timeline timeline;
    private final Pieces pieces = new Pieces();
    private final GridLayer grid = new GridLayer(pieces);
    private final GraphLayers graph = new GraphLayers(pieces);
    private final Ration gridRation = new Ration();
    private final Ration graphRation = new Ration();
    private final Ration robotRation = new Ration();

    Scene(Run run, Timeline timeline) {
        this.run = run;
        this.timeline = timeline;
    }

    /** See {@link Pieces#since}. */
    String since(String cursor) {
        boolean busy = timeline.isBusy();
        gridRation.spend(busy, () -> grid.follow(run.map().view()));
        graphRation.spend(busy, () -> {
            graph.follow(run.map().view(), run.shadowView().orElse(MapView.EMPTY));
            timeline.drawInto(pieces);
        });
        robotRation.spend(busy, () -> graph.drawRobot(run.view()));
        return pieces.since(cursor);
    }
}
