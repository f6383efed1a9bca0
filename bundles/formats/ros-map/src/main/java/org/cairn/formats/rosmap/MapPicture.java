package org.cairn.formats.rosmap;

import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Map;
import org.cairn.api.geometry.Pose;
import org.cairn.api.map.MapView;

/** A picture for people: the grid at a size that suits a screen, the path from its start to its end, and a scale. */
public final class MapPicture {
    private static final int MIN_PIXELS = 1400;
    private static final int MAX_PIXELS = 3000;
    private static final int MAX_ZOOM = 4;

    private static final int FLOOR = 1;
    private static final int FIRST_OF_PATH = 2;
    private static final int PATH_COLOURS = 64;
    private static final int WALL = FIRST_OF_PATH + PATH_COLOURS;
    private static final int HALO = WALL + 1;
    private static final int START = WALL + 2;
    private static final int END = WALL + 3;
    private static final int PROBLEM = WALL + 4;
    /** From the start of the path to its end: teal, blue, purple, orange. */
    private static final int[] PATH_STOPS = {0x12A594, 0x3E7BFA, 0xB355D6, 0xF0642F};

    /** The characters of labels, five pixels wide and seven high, from the top row down. */
    private static final Map<Character, String> GLYPHS = Map.ofEntries(
            Map.entry('0', "01110100011000110001100011000101110"),
            Map.entry('1', "00100011000010000100001000010001110"),
            Map.entry('2', "01110100010000100010001000100011111"),
            Map.entry('3', "11110000010000101110000010000111110"),
            Map.entry('4', "00010001100101010010111110001000010"),
            Map.entry('5', "11111100001111000001000011000101110"),
            Map.entry('6', "00110010001000011110100011000101110"),
            Map.entry('7', "11111000010001000100010000100001000"),
            Map.entry('8', "01110100011000101110100011000101110"),
            Map.entry('9', "01110100011000101111000010001001100"),
            Map.entry('m', "00000000001101010101101011010110101"));

    /** A numbered circle around something that is wrong, in metres in the map's frame. */
    public record Mark(int number, double x, double y, double radius) {}

    private final GridImage grid;
    private final int zoom;
    private final int shrink;
    private final int unit;
    private final Canvas canvas;

    private MapPicture(GridImage grid) {
        this.grid = grid;
        int side = Math.max(grid.width(), grid.height());
        zoom = Math.max(1, Math.min(MAX_ZOOM, MIN_PIXELS / side));
        shrink = (side - 1) / MAX_PIXELS + 1;
        unit = Math.max(2, side * zoom / shrink / 600);
        canvas = new Canvas(grid.width() * zoom / shrink, grid.height() * zoom / shrink + footer());
    }

    /** Writes a PNG of a grid with the path of the map that it was drawn from. Leaves {@code out} open. */
    public static void write(GridImage grid, MapView view, List<Mark> marks, OutputStream out) throws IOException {
        MapPicture picture = new MapPicture(grid);
        picture.drawCells();
        picture.drawPath(view);
        marks.forEach(picture::drawMark);
        picture.drawScale();
        picture.canvas.writePng(palette(), out);
    }

    /** Writes a PNG of the walls alone, black on white, that covers the grid exactly. Leaves {@code out} open. */
    public static void writeWalls(GridImage grid, OutputStream out) throws IOException {
        int shrink = (Math.max(grid.width(), grid.height()) - 1) / MIN_PIXELS + 1;
        Canvas walls = new Canvas((grid.width() - 1) / shrink + 1, (grid.height() - 1) / shrink + 1);
        for (int cell = 0; cell < grid.cells().length; cell++) {
            if (grid.cells()[cell] == GridImage.OCCUPIED) {
                walls.raise(cell % grid.width() / shrink, cell / grid.width() / shrink, 1);
            }
        }
        walls.writePng(new int[] {0xFFFFFF, 0}, out);
    }

    private int footer() {
        return 16 * unit;
    }

    private double pixelsPerMetre() {
        return (double) zoom / shrink / grid.resolution();
    }

    private void drawCells() {
        byte[] cells = grid.cells();
        for (int row = 0; row < grid.height(); row++) {
            int y = row * zoom / shrink + footer();
            int start = row * grid.width();
            for (int column = 0, end; column < grid.width(); column = end) {
                end = RosMap.endOfRun(cells, start + column, start + grid.width()) - start;
                if (cells[start + column] != GridImage.UNKNOWN) {
                    int x = column * zoom / shrink;
                    int colour = cells[start + column] == GridImage.FREE ? FLOOR : WALL;
                    canvas.rectangle(x, y, (end * zoom - 1) / shrink - x + 1, zoom, colour);
                }
            }
        }
    }

    private void drawPath(MapView view) {
        Pose from = null;
        for (int scan = 0; scan < view.scanCount(); scan++) {
            Pose to = pixel(view.scanPose(scan));
            if (!canvas.contains(to.x(), to.y())) {
                continue;
            }
            if (from == null
                    || view.scan(scan).recording() != view.scan(scan - 1).recording()) {
                from = to;
                mark(to, START);
            }
            int steps = (int) (2 * from.distanceTo(to));
            int colour = FIRST_OF_PATH + (int) ((long) scan * PATH_COLOURS / view.scanCount());
            for (int step = 1; step <= steps; step++) {
                Pose at = from.interpolate(to, (double) step / steps);
                canvas.disc(at.x(), at.y(), 0.9, colour);
            }
            from = steps > 0 ? to : from;
        }
        if (from != null) {
            mark(from, END);
        }
    }

    private void mark(Pose pixel, int colour) {
        double radius = (colour == START ? 3.2 : 2.2) * unit;
        canvas.disc(pixel.x(), pixel.y(), radius + unit * 0.8, HALO);
        canvas.disc(pixel.x(), pixel.y(), radius, colour);
    }

    private void drawMark(Mark mark) {
        Pose centre = pixel(new Pose(mark.x(), mark.y(), 0));
        double radius = Math.min(MAX_PIXELS, Math.max(8 * unit, mark.radius() * pixelsPerMetre()));
        for (int step = 0; step < 2 * Math.PI * radius; step++) {
            canvas.disc(
                    centre.x() + radius * Math.cos(step / radius),
                    centre.y() + radius * Math.sin(step / radius),
                    0.7 * unit,
                    PROBLEM);
        }
        String label = Integer.toString(mark.number());
        int across = (6 * label.length() + 3) * unit;
        // Each number has a bearing of its own, so that those of one place do not hide each other.
        double away = radius + 9 * unit;
        int left = (int) Math.max(
                0, Math.min(canvas.width - across, centre.x() + away * Math.sin(mark.number()) - across / 2.0));
        int bottom = (int) Math.max(
                0, Math.min(canvas.height - 11 * unit, centre.y() + away * Math.cos(mark.number()) - 5 * unit));
        canvas.rectangle(left, bottom, across, 11 * unit, HALO);
        drawText(label, left + 2 * unit, bottom + 2 * unit, PROBLEM);
    }

    private Pose pixel(Pose pose) {
        Pose local = grid.origin().between(pose);
        return new Pose(local.x() * pixelsPerMetre(), local.y() * pixelsPerMetre() + footer(), 0);
    }

    private void drawScale() {
        double most = Math.max(1, canvas.width / 5.0 / pixelsPerMetre());
        int decade = (int) Math.pow(10, Math.floor(Math.log10(most)));
        int metres = decade * (most >= 5 * decade ? 5 : most >= 2 * decade ? 2 : 1);
        int length = (int) Math.round(metres * pixelsPerMetre());
        int left = 8 * unit;
        int bottom = 6 * unit;
        canvas.rectangle(left, bottom, length, unit, WALL);
        canvas.rectangle(left, bottom, unit, 4 * unit, WALL);
        canvas.rectangle(left + length - unit, bottom, unit, 4 * unit, WALL);
        drawText(metres + " m", left + length + 4 * unit, bottom, WALL);
    }

    private void drawText(String label, int left, int bottom, int colour) {
        for (int i = 0; i < label.length(); i++) {
            String glyph = GLYPHS.getOrDefault(label.charAt(i), "");
            for (int dot = glyph.indexOf('1'); dot >= 0; dot = glyph.indexOf('1', dot + 1)) {
                int x = left + (6 * i + dot % 5) * unit;
                canvas.rectangle(x, bottom + (6 - dot / 5) * unit, unit, unit, colour);
            }
        }
    }

    private static int[] palette() {
        int[] palette = new int[PROBLEM + 1];
        palette[0] = 0xDDE2E8;
        palette[FLOOR] = 0xFFFFFF;
        for (int i = 0; i < PATH_COLOURS; i++) {
            double along = (double) i / PATH_COLOURS * (PATH_STOPS.length - 1);
            for (int shift = 0; shift < 24; shift += 8) {
                int from = PATH_STOPS[(int) along] >> shift & 0xFF;
                int to = PATH_STOPS[(int) along + 1] >> shift & 0xFF;
                palette[FIRST_OF_PATH + i] |= (int) (from + along % 1 * (to - from)) << shift;
            }
        }
        palette[WALL] = 0x1B2430;
        palette[HALO] = 0xFFFFFF;
        palette[START] = PATH_STOPS[0];
        palette[END] = PATH_STOPS[PATH_STOPS.length - 1];
        palette[PROBLEM] = 0xD6122E;
        return palette;
    }
}
