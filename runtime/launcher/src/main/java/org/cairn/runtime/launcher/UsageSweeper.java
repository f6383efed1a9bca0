package org.cairn.runtime.launcher;

import java.lang.reflect.Field;
import java.util.Map;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleEvent;
import org.osgi.framework.SynchronousBundleListener;

/**
 * Closes a leak in Felix 7.0.5. Its registry keeps a spent usage count for each service that a bundle has used, and with
 * it the uninstalled bundle: some 4 KB each. Declarative Services makes every plug-in use Configuration Admin.
 */
public final class UsageSweeper {
    private UsageSweeper() {}

    /** Has a started Felix forget each bundle that is uninstalled from now on. */
    public static void attachTo(Bundle framework) throws ReflectiveOperationException {
        Map<?, ?> usagesByBundle = (Map<?, ?>) field(field(framework, "m_registry"), "m_inUseMap");
        framework.getBundleContext().addBundleListener((SynchronousBundleListener) event -> {
            if (event.getType() == BundleEvent.UNINSTALLED) {
                usagesByBundle.remove(event.getBundle());
            }
        });
    }

    private static Object field(Object owner, String name) throws ReflectiveOperationException {
        Field field = owner.getClass().getDeclaredField(name);
        field.setAccessible(true);
        return field.get(owner);
    }
}
