// The bounds, one model's price, and the delta and vega of each trade in a table, all from one market.
// The default chain is synthetic. For a real one: --set file=quotedata.csv --set trades=book.csv --set dates=D1,D2,D3
// For one trade, give its columns in place of a table: --set payoff=asian --set strike=6700
ownChain = "$scriptDir/synthetic-chain.csv"
file = param('file', ownChain)
chain = readOptionChain(*file.split(','))
root = param('root', '')
if (root && !(root in chain.roots)) {
    throw new BadInputException("the chain has no root '$root', only ${chain.roots.join(', ')}")
}
chain = chain.filter { quote -> !root || quote.root == root }
dates = param('dates', '').tokenize(', ') ?: chain.expiries*.toString()
quoted = dates.findAll { date -> date in chain.expiries*.toString() }
if (!quoted) {
    throw new BadInputException("one of the dates must be an expiry of the chain: ${chain.expiries.join(', ')}")
}

model = calibrate { block ->
    block.quotes chain
    block.expiries quoted
    if (dates - quoted) {
        block.observing dates - quoted
    }
    if (param('american', false)) {
        block.american()
    }
    if (param('widen', false)) {
        block.widenQuotes()
    }
}

// A row of the table is one trade. Only its payoff is needed.
terms = ['strike', 'multiple', 'level', 'floor', 'cap', 'coupon', 'protection']
columns = ['name', 'payoff', 'quantity', *terms,
           'knockOutBelow', 'knockOutAbove', 'knockInBelow', 'knockInAbove', 'fixings', 'early', 'expiry']
given = columns.collectEntries { column -> [column, param(column, '')] }.findAll { column, cell -> cell }
table = param('trades', given || file != ownChain ? '' : "$scriptDir/desk-trades.csv")
rows = table ? readTable(table, columns) : [given.payoff ? [:] : [payoff: 'forwardStart']]

def number(String column, String cell) {
    if (!cell.isBigDecimal()) {
        throw new BadInputException("$column must be a number, but is '$cell'")
    }
    cell.toDouble()
}

def chosen(Map<String, Closure> choices, String column, String name) {
    def choice = choices.find { key, value -> key.equalsIgnoreCase(name) }
    if (!choice) {
        def fault = name ? "there is no $column '$name'" : "its $column is missing"
        throw new BadInputException("$fault; choose from ${choices.keySet().join(', ')}")
    }
    choice.value
}

def tradeOf(Map<String, String> own) {
    def row = given + own
    def unused = terms.intersect(own.keySet())
    def term = { column, usual ->
        unused.remove(column)
        row[column] ? number(column, row[column]) : usual
    }
    def strike = { term('strike', model.forwards[0]) }
    def payoffs = [
            europeanCall: { europeanCall(strike()) },
            europeanPut : { europeanPut(strike()) },
            digital     : { digital(strike()) },
            forwardStart: { forwardStart(term('multiple', 1)) },
            asian       : { asian(strike()) },
            barrier     : { barrier(strike(), term('level', 0.85 * strike())) },
            lookback    : { lookback(strike()) },
            cliquet     : { cliquet(term('floor', 0), term('cap', 0.05)) },
            varianceSwap: { varianceSwap() },
            autocallable: { autocallable(strike(), term('coupon', 0.02), term('protection', 0.7 * strike())) },
    ]
    def trade = chosen(payoffs, 'payoff', row.payoff).call()
    if (unused) {
        throw new BadInputException("$row.payoff has no ${unused.join(' and no ')}")
    }
    for (word in ['knockOut', 'knockIn']) {
        def sides = [below: term(word + 'Below', null), above: term(word + 'Above', null)]
        def levels = sides.findAll { side, level -> level != null }
        trade = levels ? trade."$word"(levels) : trade
    }
    if (row.early) {
        trade = chosen([bermudan: trade.&bermudan, paidWhenCalled: trade.&paidWhenCalled], 'early', row.early).call()
    }
    trade = row.expiry ? trade.paidOn(row.expiry) : trade
    def fixings = row.fixings?.tokenize().collect { cell -> cell == 'spot' ? model.spot : number('each fixing', cell) }
    trade = fixings ? trade.after(fixings) : trade
    trade = row.quantity ? trade * number('quantity', row.quantity) : trade
    row.name ? trade.named(row.name) : trade
}

// An error in the work on a row says which row it is.
def forEachRow(Closure work) {
    rows.indices.collect { index ->
        try {
            work(index)
        } catch (BadInputException fault) {
            throw table ? new BadInputException("trade ${index + 1} of $table: $fault.message", fault) : fault
        }
    }
}

trades = forEachRow { index -> tradeOf(rows[index]) }
risks = forEachRow { index -> model.risk(trades[index]) }
// The best date to exercise depends on the model, so a Bermudan has no bounds.
bounds = forEachRow { index ->
    def isBermudan = 'bermudan'.equalsIgnoreCase((given + rows[index]).early)
    isBermudan ? null : priceBounds { quotes model.market; payoff trades[index] }
}

line = '%11s %11s %11s %11s %11s  %s%n'
printf(line, 'lower bound', 'model', 'upper bound', 'delta', 'vega', 'trade')
[trades, risks, bounds].transpose().each { trade, risk, range ->
    def figures = [range?.lower, risk.price, range?.upper, risk.delta, risk.vega]
    printf(line, *figures.collect { figure -> figure == null ? '' : sprintf('%.5g', figure) }, trade)
}

if (param('picture', '')) {
    plot(model).save(param('picture', ''))
}
