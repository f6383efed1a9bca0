package org.cairn.runtime.server;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.cairn.runtime.mapper.Status;
import org.cairn.runtime.quality.Quality;

/** Whether a container does its job. It is failing while it gives no poses for its scans or cannot keep its map. */
record Health(String word, List<String> reasons) {
    static final String FAILING = "failing";
    static final List<String> WORDS = List.of("ok", "degraded", FAILING);

    static Health of(Status status, Quality quality, Optional<String> notSaved) {
        List<String> reasons = new ArrayList<>(notSaved.stream().toList());
        if (!status.state().equals("idle") && !status.state().equals("tracking")) {
            reasons.add("The run's state is " + status.state() + ".");
        }
        boolean failing = !reasons.isEmpty();
        status.roles().forEach((role, filled) -> {
            if (!filled.health().equals("ok")) {
                reasons.add("The " + role.id() + " is not as chosen: " + filled.state());
            }
        });
        status.sensors().stream()
                .filter(sensor -> !sensor.state().equals("ended")
                        && (status.state().equals("idle") || sensor.scansPerSecond() == 0))
                .forEach(sensor -> reasons.add("The sensor " + sensor.plugin() + " gives no scans."));
        if (!status.located() && status.scansUsed() > 0) {
            reasons.add("The robot's place in the map is not known.");
        }
        if (quality.verdict() != Quality.Verdict.GOOD) {
            reasons.add(quality.line());
        }
        return new Health(WORDS.get(failing ? 2 : reasons.isEmpty() ? 0 : 1), reasons);
    }
}
