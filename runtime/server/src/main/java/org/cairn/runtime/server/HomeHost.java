package org.cairn.runtime.server;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.cairn.lib.text.OutputFiles;
import org.cairn.runtime.control.Client;
import org.cairn.runtime.control.Home;
import org.cairn.runtime.control.Host;
import org.cairn.runtime.mapper.Catalogue;
import org.cairn.runtime.mapper.Mapper;
import org.cairn.runtime.mapper.Run;
import org.cairn.runtime.mapper.Setup;
import org.cairn.runtime.mapper.workers.Request;
import org.cairn.runtime.server.home.Access;
import org.cairn.runtime.server.home.FolderWatch;
import org.cairn.runtime.server.home.HomeMap;
import org.cairn.runtime.server.home.Journal;
import org.cairn.runtime.server.home.LastPlace;
import org.cairn.runtime.server.home.LogFile;
import org.cairn.runtime.server.http.LoopbackServer;
import org.cairn.runtime.server.http.Route;
import org.cairn.runtime.server.http.Routes;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleListener;
import org.osgi.framework.ServiceRegistration;
import org.osgi.service.cm.ConfigurationAdmin;
import org.osgi.service.cm.ConfigurationListener;
import org.osgi.service.cm.ManagedServiceFactory;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.log.LogReaderService;
import org.osgi.service.log.LoggerFactory;

/** The life of {@code cairn run}: recover the home, map until told to stop, finish, and write the outputs. */
@Component
public final class HomeHost implements Host {
    private static final String JARS = "(?i).*[.]jar";

    /** With the near misses, so that they can be warned of, but not an editor's own files. */
    private static final String OPTION_FILES = "(?i)[^.#].*[.](cfg|conf|config|ini|properties)([.]txt)?|cairn[.][^.]*";

    private final BundleContext context;

    @Reference
    private Mapper mapper;

    @Reference
    private Catalogue catalogue;

    @Reference
    private ConfigurationAdmin admin;

    @Reference
    private LoggerFactory loggers;

    @Reference
    private LogReaderService logEntries;

    @Reference(target = "(service.pid=org.apache.felix.fileinstall)")
    private ManagedServiceFactory fileInstall;

    @Reference
    private volatile List<Routes> addedRoutes = List.of();

    @Activate
    public HomeHost(BundleContext context) {
        this.context = context;
    }

    @Override
    public int serve(Request request) throws IOException, InterruptedException {
        Home home = request.home();
        Ending ending = Ending.onSignals();
        Setup flags = request.setup().get();
        Scratch.sweep(home);
        Stream.of(home.deploy(), home.etc(), request.out())
                .forEach(folder -> OutputFiles.in(folder).close());
        int[] ports = request.port() == null ? Access.usualPorts(home) : new int[] {request.port()};
        try (LogFile log = new LogFile(home.log(), logEntries);
                Journal journal = new Journal(loggers.getLogger("cairn"));
                LoopbackServer server = LoopbackServer.bind(ports)) {
            Household household = Household.open(home, context, catalogue, admin, journal);
            HomeMap map = new HomeMap(
                    home, flags, request.startFile(), household.choices().mode());
            try (Run run = new Startup(request, flags, household, map, catalogue).start(mapper);
                    QualityWatch quality = new QualityWatch(run, journal)) {
                Exports exports = new Exports(run, home, map);
                Operations operations = new Operations(run, household, map);
                List<Route> api = new ArrayList<>(
                        new ApiRoutes(operations, new Listings(run, catalogue, journal, quality), exports, ending)
                                .all());
                api.addAll(new Whereabouts(run).routes());
                try (PoseStream poses = new PoseStream(run);
                        LastPlace place = new LastPlace(home, run);
                        Keeper keeper = new Keeper(run, home, map, journal)) {
                    Monitoring monitoring = new Monitoring(run, quality, keeper);
                    run.addListener(monitoring);
                    api.addAll(monitoring.routes());
                    serveUntil(
                            ending,
                            request,
                            server,
                            run,
                            new MapControl(operations, keeper, home),
                            quality,
                            household,
                            () -> routes(api, poses));
                    journal.inform("Finishing the map...");
                    run.finish();
                }
                ending.conclude(exports, request.out(), journal);
            } catch (RuntimeException failure) {
                ending.failed(failure);
                throw failure;
            }
        }
        return 0;
    }

    private void serveUntil(
            Ending ending,
            Request request,
            LoopbackServer server,
            Run run,
            MapControl control,
            QualityWatch quality,
            Household household,
            Supplier<List<Route>> routes)
            throws IOException, InterruptedException {
        Home home = request.home();
        String token = Access.token(home.token());
        LiveContainer live =
                new LiveContainer(run, new Client(server.port(), token), control, request.shell(), quality::latest);
        List<ServiceRegistration<?>> services = List.of(
                context.registerService(ConfigurationListener.class, household.settings(), null),
                context.registerService(LiveContainer.class, live, null));
        BundleListener installs = household::bundleChanged;
        context.addBundleListener(installs);
        try (FolderWatch jars = new FolderWatch(context, fileInstall, home.deploy());
                FolderWatch options = new FolderWatch(context, fileInstall, home.etc())) {
            jars.start(JARS, name -> true, household::jarChanged);
            options.start(OPTION_FILES, household::isMeantAsOptions, household::optionFileChanged);
            server.serve(token, Access.token(home.monitorToken()), routes);
            Access.announce(home, server.port());
            System.out.println("Console: http://127.0.0.1:" + server.port()
                    + (request.hideToken()
                            ? "/ (add #token= and the content of " + home.token() + ")"
                            : "/#token=" + token));
            ending.await();
        } finally {
            context.removeBundleListener(installs);
            services.forEach(ServiceRegistration::unregister);
        }
    }

    private List<Route> routes(List<Route> api, PoseStream poses) {
        List<Route> routes = new ArrayList<>(api);

        routes.add(Route.guarded("GET", "/api/poses", poses));
        addedRoutes.forEach(added -> routes.addAll(added.routes()));
        return routes;
    }
}
