package otgis.kernel;

import static otgis.numeric.Loops.FAST;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import otgis.numeric.Workers;

/**
 * Covers what counts in a block of rows with squares that can each be convolved, and sums over them. It holds working
 * space, so each thread needs its own.
 */
final class Tiler {
    private final int rows;
    private final int columns;
    private final int largest;
    private final Workers workers;
    private final double[] ramp;
    private final double[] exponents;
    private final double[] scales;
    private final double[] filtered;
    private final double[] work = new double[Filter.LONGEST_TRANSFORM];
    private int visits;

    /** A line of inputs that begins at {@code start}, and its symbol as the line of outputs sees it. */
    record Line(Symbol symbol, int start) {}

    /** A patch in its place; {@code peak} is the largest of its inputs once they are tilted. */
    record Tile(Line line, Symbol.Patch patch, int row, int column, double peak) {
        /** The logarithm of this tile's largest term in row i is between this and this plus the patch's span. */
        double floor(double i) {
            return peak + patch.level + patch.slope * (i - row - patch.rowAnchor);
        }
    }

    /** Lower bounds on the sums in the rows from {@code first} to {@code last}: the best at either end. */
    private record Envelope(Tile left, Tile right, int first, int last) {
        static Envelope of(List<Tile> tiles, List<Tile> inherited, int first, int last) {
            Tile left = tiles.get(0);
            Tile right = left;
            for (List<Tile> some : List.of(tiles, inherited)) {
                for (Tile tile : some) {
                    left = tile.floor(first) > left.floor(first) ? tile : left;
                    right = tile.floor(last) > right.floor(last) ? tile : right;
                }
            }
            return new Envelope(left, right, first, last);
        }

        /** The bounds are straight, so a tile comes nearest to them at an end or where they cross. */
        boolean hides(Tile tile) {
            double lead = left.floor(first) - right.floor(first);
            double lag = right.floor(last) - left.floor(last);
            double crossing = lead > 0 ? first + (last - first) * lead / (lead + lag) : first;
            return hides(tile, first) && hides(tile, last) && hides(tile, crossing);
        }

        private boolean hides(Tile tile, double i) {
            double bound = Math.max(left.floor(i), right.floor(i));
            return tile.floor(i) + tile.patch.span < bound - Pass.NEGLIGIBLE - 16 * Math.ulp(bound);
        }
    }

    /** For lines of so many rows and columns, and squares up to the size {@code largest}, a power of two. */
    Tiler(int rows, int columns, int largest, Workers workers) {
        this.rows = rows;
        this.columns = columns;
        this.largest = largest;
        this.workers = workers;
        ramp = new double[2 * largest];
        Arrays.setAll(ramp, k -> k - largest);
        exponents = new double[largest];
        scales = new double[largest];
        filtered = new double[largest];
    }

    /** The tiles for the block of the largest size that begins at {@code row}. */
    List<Tile> cover(double[] logs, List<Line> lines, int row) {
        List<Tile> candidates = new ArrayList<>();
        for (Line line : lines) {
            for (int column = 0; column < columns; column += largest) {
                offer(logs, line, largest, row, column, candidates);
            }
        }
        List<Tile> found = new ArrayList<>();
        refine(logs, candidates, List.of(), found);
        return found;
    }

    /** Raises each row's reference, in the line of outputs at {@code start}, to the highest floor of these tiles. */
    void raise(List<Tile> tiles, double[] references, int start) {
        for (Tile tile : tiles) {
            int height = floors(tile);
            int first = start + tile.row;
            for (int i = 0; i < height; i++) {
                references[first + i] = exponents[i] > references[first + i] ? exponents[i] : references[first + i];
            }
        }
    }

    /**
     * Adds the tiles' sums of {@code terms}, each divided by exp(reference), to the line of outputs at {@code start}.
     */
    void add(List<Tile> tiles, double[] logs, Terms terms, double[] references, double[] out, int start) {
        for (Tile tile : tiles) {
            double cutoff = tile.patch.span + Pass.NEGLIGIBLE;
            int width = tilt(logs, tile.line, tile.patch, tile.column);
            FAST.exp(exponents, tile.peak, cutoff, scales, 0, width);
            if (terms instanceof Terms.Values given) {
                System.arraycopy(given.values(), tile.line.start + tile.column, exponents, 0, width);
                FAST.product(1, scales, exponents, scales, 0, width);
            }
            int height = floors(tile);
            Filter filter = terms == Terms.Fixed.EXPONENTS ? tile.patch.exponentFilter() : tile.patch.filter();
            filter.apply(scales, width, filtered, height, work);
            FAST.addScaled(-1, references, start + tile.row, exponents, 0, height);
            FAST.exp(exponents, 0, cutoff, scales, 0, height);
            FAST.product(1, scales, filtered, filtered, 0, height);
            FAST.addScaled(1, filtered, 0, out, start + tile.row, height);
        }
    }

    /** Keeps, drops or quarters each of these tiles, which have the same rows. */
    private void refine(double[] logs, List<Tile> tiles, List<Tile> inherited, List<Tile> found) {
        if (tiles.isEmpty()) {
            return;
        }
        int row = tiles.get(0).row;
        int half = tiles.get(0).patch.size / 2;
        int end = Math.min(rows, row + tiles.get(0).patch.size);
        Envelope envelope = Envelope.of(tiles, inherited, row, end - 1);
        List<Tile> rough = new ArrayList<>();
        for (Tile tile : tiles) {
            if (!envelope.hides(tile)) {
                (tile.patch.isConvolvable() ? found : rough).add(tile);
            }
        }
        for (int first = row; first < end && !rough.isEmpty(); first += half) {
            List<Tile> quarters = new ArrayList<>();
            for (Tile tile : rough) {
                offer(logs, tile.line, half, first, tile.column, quarters);
                offer(logs, tile.line, half, first, tile.column + half, quarters);
            }
            refine(logs, quarters, List.of(envelope.left, envelope.right), found);
        }
    }

    private void offer(double[] logs, Line line, int size, int row, int column, List<Tile> tiles) {
        if (column < columns) {
            Symbol.Patch patch = line.symbol.patch(size, row - column);
            double peak = FAST.max(exponents, 0, tilt(logs, line, patch, column));
            if (peak > Double.NEGATIVE_INFINITY) {
                tiles.add(new Tile(line, patch, row, column, peak));
            }
        }
    }

    /** Puts a tile's tilted inputs in {@code exponents}, and returns their number. */
    private int tilt(double[] logs, Line line, Symbol.Patch patch, int column) {
        workers.checkpoint(visits++, patch.size);
        int width = Math.min(patch.size, columns - column);
        System.arraycopy(logs, line.start + column, exponents, 0, width);
        FAST.addScaled(-patch.slope, ramp, largest - patch.columnAnchor, exponents, 0, width);
        return width;
    }

    /** Puts a tile's floor for each of its rows in {@code exponents}, and returns their number. */
    private int floors(Tile tile) {
        int height = Math.min(tile.patch.size, rows - tile.row);
        Arrays.fill(exponents, 0, height, tile.peak + tile.patch.level);
        FAST.addScaled(tile.patch.slope, ramp, largest - tile.patch.rowAnchor, exponents, 0, height);
        return height;
    }
}
