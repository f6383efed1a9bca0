package org.cairn.runtime.slam;

import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.cairn.api.slam.Slam;
import org.cairn.api.slam.SlamFactory;
import org.cairn.api.slam.SlamSettings;
import org.cairn.runtime.mapper.Mapper;
import org.cairn.runtime.mapper.Run;
import org.cairn.runtime.mapper.Setup;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Reference;

/** Opens mappers, and closes those that are left when the bundle stops. */
@Component
public final class SlamService implements SlamFactory {
    private final Mapper mapper;
    private final ProgramPlugin sensor;
    private final Set<Slam> open = ConcurrentHashMap.newKeySet();

    @Activate
    public SlamService(@Reference Mapper mapper, @Reference ProgramPlugin sensor) {
        this.mapper = mapper;
        this.sensor = sensor;
    }

    @Override
    public Slam open(SlamSettings settings) {
        Setup setup = new Setup().seed(settings.seed());
        settings.roles().forEach((role, id) -> setup.use(RunSlam.algorithm(role), id));
        settings.options().forEach((option, value) -> setup.set(option + "=" + value));
        Run run = mapper.start(settings.isRealTime() ? setup.clocked(0) : setup);
        PushedReadings readings = new PushedReadings();
        Slam slam = new RunSlam(run, readings, settings.isRealTime(), closed -> {
            open.remove(closed);
            sensor.remove(readings);
        });
        open.add(slam);
        try {
            run.addSource(sensor.add(readings));
        } catch (RuntimeException refusal) {
            slam.close();
            throw refusal;
        }
        return slam;
    }

    @Deactivate
    void deactivate() {
        open.forEach(Slam::close);
    }
}
