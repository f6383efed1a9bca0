package org.cairn.formats.rosmap;

/**
 * A square of {@link #SIDE} cells. Tile (0, 0) has its lowest corner at the map's origin.
 *
 * @param x counted along the map's x axis
 * @param y counted along the map's y axis
 */
public record Tile(int x, int y) {
    public static final int SIDE = 64;
}
