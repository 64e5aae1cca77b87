// The least and the greatest price of a lookback option, over all martingales through six known laws.
//
// Try: otgis run lookback.groovy --set picture=lookback.png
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

if (param('picture', '')) {
    plot(low.plan(4)).title('The last step at the least value').beside(plot(high.plan(4)).title('At the greatest'))
            .xLabel('price on date 5').yLabel('price on date 4').save(param('picture', ''))
}
