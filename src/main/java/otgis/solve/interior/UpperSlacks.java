package otgis.solve.interior;

import static otgis.numeric.Loops.FAST;

import otgis.problem.Capacity;

/**
 * The interior-point variables of a plan's capacities: each cell's room v = capacity - p and its price z, whose product falls to 0
 * with the others. The cell's true reduced cost is then s - z, and its weight is 1 / (s / p + z / v). A cell without a limit has z = 0.
 */
final class UpperSlacks {
    /** How many numbers this keeps for each cell. */
    static final int ARRAYS = 5;

    private final Capacity capacity;
    private final double[][] rooms;
    private final double[][] prices;

    /** Between {@link #aim} and {@link #finish}, the first of these holds what each product v z should become. */
    private final double[][] roomSteps;

    private final double[][] priceSteps;

    /** What each product p s should become. */
    private final double[][] lowerAims;

    private double count;

    UpperSlacks(Capacity capacity, int rows, int columns) {
        this.capacity = capacity;
        rooms = new double[rows][columns];
        lowerAims = new double[rows][columns];
        prices = new double[rows][columns];
        roomSteps = new double[rows][columns];
        priceSteps = new double[rows][columns];
    }

    /** The number of cells with a limit. */
    double count() {
        return count;
    }

    /**
     * Moves a row's first masses under half their capacities, with both of a cell's products near {@code product}.
     *
     * @param most a capacity above this cannot bind
     */
    void start(int row, double[] masses, double[] reduced, double product, double most) {
        double[] limits = capacity.limits().row(row, new double[masses.length]);
        for (int j = 0; j < masses.length; j++) {
            if (masses[j] > 0 && limits[j] <= most) {
                masses[j] = 1 / (1 / masses[j] + 2 / limits[j]);
                rooms[row][j] = limits[j] - masses[j];
                prices[row][j] = product / rooms[row][j];
                reduced[j] += prices[row][j];
                count++;
            }
        }
    }

    /** z / v, which acts on a cell's mass as a proximal term does. */
    double stiffness(int row, int cell) {
        return prices[row][cell] > 0 ? prices[row][cell] / rooms[row][cell] : 0;
    }

    /** Aims a row's products at {@code product}, and adds what that asks of each mass to the numerators of its new value, which hold the aims of p s. */
    void aim(int row, double product, double trust, double[] masses, double[] numerators) {
        for (int j = 0; j < masses.length; j++) {
            if (prices[row][j] > 0) {
                double aim = product - trust * roomSteps[row][j] * priceSteps[row][j];
                roomSteps[row][j] = aim;
                lowerAims[row][j] = numerators[j];
                numerators[j] += masses[j] * (stiffness(row, j) * masses[j] + prices[row][j] - aim / rooms[row][j]);
            }
        }
    }

    /**
     * Derives a row's steps from those of its masses, and turns the falls in the true reduced costs into those of s. Of s and z, the smaller
     * comes from its own product, and the larger from their difference, so neither loses digits.
     */
    void finish(int row, double[] masses, double[] changes, double[] reduced, double[] falls) {
        for (int j = 0; j < masses.length; j++) {
            double room = rooms[row][j];
            double price = prices[row][j];
            double aim = roomSteps[row][j];
            if (price > 0 && room < masses[j]) {
                double rise = (lowerAims[row][j] - reduced[j] * changes[j]) / masses[j] - reduced[j];
                priceSteps[row][j] = rise + falls[j];
                roomSteps[row][j] = (aim - room * priceSteps[row][j]) / price - room;
                falls[j] = -rise;
            } else if (price > 0) {
                roomSteps[row][j] = -changes[j];
                priceSteps[row][j] = (aim + price * changes[j]) / room - price;
                falls[j] -= priceSteps[row][j];
            }
        }
    }

    double steepestRoomFall(int row) {
        return FAST.steepestFall(rooms[row], roomSteps[row], 0, rooms[row].length);
    }

    double steepestPriceFall(int row) {
        return FAST.steepestFall(prices[row], priceSteps[row], 0, prices[row].length);
    }

    /** The sum of a row's products after steps of these lengths. */
    double gap(int row, double primal, double dual) {
        double gap = 0;
        for (int j = 0; j < rooms[row].length; j++) {
            gap += (rooms[row][j] + primal * roomSteps[row][j]) * (prices[row][j] + dual * priceSteps[row][j]);
        }
        return gap;
    }

    void advance(int row, double primal, double dual) {
        FAST.addScaled(primal, roomSteps[row], rooms[row], 0, rooms[row].length);
        FAST.addScaled(dual, priceSteps[row], prices[row], 0, prices[row].length);
    }
}
