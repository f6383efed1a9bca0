package org.cairn.runtime.server;

import java.util.function.Supplier;
import org.cairn.runtime.control.Client;
import org.cairn.runtime.mapper.Run;
import org.cairn.runtime.quality.Quality;

/**
 * The service that is there while a container maps.
 *
 * @param run to be read only: changes go through the API, so that they are remembered
 * @param client calls this container's API
 * @param control changes the map and the pose without the API
 * @param wantsShell whether the user asked for Gogo on the terminal
 * @param quality the latest verdict on the map, some seconds old at most on a map of usual size
 */
public record LiveContainer(
        Run run, Client client, MapControl control, boolean wantsShell, Supplier<Quality> quality) {}
