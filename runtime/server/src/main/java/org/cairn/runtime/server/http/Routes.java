package org.cairn.runtime.server.http;

import java.util.List;

/** A service by which a bundle adds routes to the server. */
@FunctionalInterface
public interface Routes {
    List<Route> routes();
}
