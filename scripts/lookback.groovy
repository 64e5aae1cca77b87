// The least and the greatest price of a lookback option, over all martingales through six known laws.
laws = (0..5).collect { t -> uniform((100 - 2 * t..100 + 2 * t).step(2)) }

(low, high) = [false, true].collect { upper ->
    paths {
        through laws
        martingale()
        cost(runningMax) { top, last -> top - last }
        epsilon param('epsilon', 0.0)
        if (upper) {
            maximize()
        }
    }
}
printf('The fall from the highest price to the last is worth between %.4f and %.4f.%n', low.cost, high.cost)
