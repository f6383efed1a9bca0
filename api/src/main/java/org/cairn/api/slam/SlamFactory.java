package org.cairn.api.slam;

import org.cairn.api.plugin.InputException;
import org.osgi.annotation.versioning.ProviderType;

/** Opens mappers on the plug-ins of a container, in which it is a service. Thread-safe; several may be open at once. */
@ProviderType
public interface SlamFactory {
    /**
     * Opens a mapper with an empty map.
     *
     * @throws InputException if the settings name what is not there, or a value is out of range
     */
    Slam open(SlamSettings settings);

    /** The same with the default plug-ins and options. */
    default Slam open() {
        return open(SlamSettings.DEFAULTS);
    }
}
