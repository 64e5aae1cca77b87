// Bounds for an Asian option on a basket of two assets, of which only each one's own laws are known.
//
// Try: otgis run two-assets.groovy --set picture=two-assets.png
known = [[[9, 10, 11], [8, 10, 12]], [[7, 9, 11, 13], [6, 8, 10, 12, 14]], [[4, 8, 12, 16], [2, 6, 10, 14, 18]]]
strike = param('strike', 10.0)
basket = { prices -> (prices[0] + prices[1]) / 2 }
total = running({ x -> basket(x) }, { sum, x, y -> sum + basket(y) })

(low, high) = [false, true].collect { upper ->
    paths {
        through known.collect { date -> product(points(date[0]), points(date[1])) }
        known.eachWithIndex { date, t ->
            date.eachWithIndex { values, asset -> marginal(t, asset, uniform(values)) }
        }
        martingale()
        cost(total) { sum, last -> max(sum / 3 - strike, 0) }
        epsilon 0
        if (upper) {
            maximize()
        }
    }
}
printf('However the two assets depend on each other, the option is worth between %.4f and %.4f.%n', low.cost, high.cost)

if (param('picture', '')) {
    plot(low.law(2)).title('Last prices at the least value').beside(plot(high.law(2)).title('At the greatest'))
            .xLabel('first asset').yLabel('second asset').save(param('picture', ''))
}
