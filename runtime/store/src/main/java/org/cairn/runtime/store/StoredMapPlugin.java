package org.cairn.runtime.store;

import java.nio.ByteBuffer;
import org.cairn.api.plugin.Context;
import org.cairn.api.plugin.Sensor;
import org.cairn.api.plugin.SensorPlugin;
import org.cairn.api.plugin.Source;
import org.osgi.service.component.annotations.Component;

/** Offers {@code stored-map}. */
@Component
public final class StoredMapPlugin implements SensorPlugin {
    private static final int APPLICATION_ID_AT = 68;

    @Override
    public String id() {
        return "stored-map";
    }

    @Override
    public String description() {
        return "The raw scans of a map.cairn, to be mapped again.";
    }

    @Override
    public boolean recognises(Source source) {
        byte[] head = source.head();
        return head.length >= APPLICATION_ID_AT + Integer.BYTES
                && ByteBuffer.wrap(head).getInt(APPLICATION_ID_AT) == Schema.APPLICATION_ID;
    }

    @Override
    public Sensor open(Context context) {
        return new StoredMapSensor(context);
    }
}
