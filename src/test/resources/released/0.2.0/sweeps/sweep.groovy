// The release ran: otgis sweep sweep.groovy --each runs.csv --vary shift=1,2 --set scale=3 --output table.csv
assert param('label', '') != 'broken'
r = transport {
    from uniform([-1, 1]) to uniform([-0.5, 0.5]).shift(param('shift', 0))
    cost { x, y -> param('scale', 1) * abs(y - x) }
    if (param('label', '') == 'fair') {
        martingale()
    }
    epsilon 0
}
[third: r.cost / 3, echo: param('label', '')]
