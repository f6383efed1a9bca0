package org.cairn.system.acme;

import java.util.OptionalInt;
import java.util.concurrent.Semaphore;
import org.cairn.api.map.MapView;
import org.cairn.api.map.Proposal;
import org.cairn.api.plugin.Backend;
import org.cairn.api.plugin.BackendPlugin;
import org.cairn.api.plugin.Context;
import org.cairn.api.plugin.Solution;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.BundleContext;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.metatype.annotations.AttributeDefinition;
import org.osgi.service.metatype.annotations.ObjectClassDefinition;

/** A back-end that lets the estimates stand, or has the fault that its bundle's header names. Its words hold markup. */
@Component
public final class AcmeBackend implements BackendPlugin {
    public static final String MARKUP = "<img src=x onerror=alert(1)><b>bold</b>";

    /** Its options. */
    @ObjectClassDefinition(pid = "cairn.acme")
    public @interface AcmeOptions {
        @AttributeDefinition(min = "0.1", max = "10", description = "How far it looks. " + MARKUP)
        double reachMetres() default 2;
    }

    private final String fault;
    long @Nullable [] hoard;

    @Activate
    public AcmeBackend(BundleContext context) {
        fault = String.valueOf(context.getBundle().getHeaders().get("Acme-Fault"));
        if (fault.equals("component")) {
            throw new IllegalStateException("no licence");
        }
    }

    private void misbehave() {
        switch (fault) {
            case "crash" -> Runtime.getRuntime().halt(9);
            case "hang" -> new Semaphore(0).acquireUninterruptibly();
            case "memory" -> hoard = new long[1 << 28];
            default -> {}
        }
    }

    @Override
    public String id() {
        return "acme";
    }

    @Override
    public String description() {
        return "Lets the estimates stand. " + MARKUP;
    }

    @Override
    public Backend open(Context context) {
        context.report("reach", context.options(AcmeOptions.class).reachMetres());
        return new Backend() {
            @Override
            public Proposal update(MapView view) {
                if (fault.equals("update")) {
                    throw new IllegalStateException("the matrix is singular " + MARKUP);
                }
                misbehave();
                return Proposal.on(view).build();
            }

            @Override
            public Solution solve(MapView view, OptionalInt maxIterations) {
                return new Solution(update(view), 1, false);
            }
        };
    }
}
