package otgis.io

import java.time.LocalDate
import otgis.error.BadInputException
import otgis.pricing.OptionChain

/** Made-up quotes under each vendor's header. */
class VendorChainsSpec extends FileSpecification {
    static final String PLAIN = 'expiry,strike,type,bid,ask\n'
    static final String METRICS = 'secid,date,exdate,cp_flag,strike_price,best_bid,best_offer'
    static final String SHOP = 'underlying_symbol,quote_date,root,expiration,strike,option_type,bid_1545,ask_1545,' +
            'underlying_bid_1545,bid_eod,ask_eod\n'
    static final String FOOTER = '"Downloaded from Barchart.com as of 01-02-2030 09:15am CST"\n'
    static final String NSE = 'CALLS,,PUTS\n,OI,BID QTY,BID,ASK,ASK QTY,STRIKE,BID QTY,BID,ASK,ASK QTY,OI,\n' +
            ',"1,07,458",65,150.00,175.00,65,"4,000.00",-,-,25.00,65,-,\n'
    static final String TIMED = 'quote_datetime,' + PLAIN + ['02 16:00:00': 3, '02 09:31:00': 1, '02 15:45:00': 2]
            .collect { time, bid -> "2030-01-$time,2030-04-05,100,C,$bid,9\n" }.join()

    OptionChain read(Map named = [:], String text) {
        DataFiles.readOptionChain([file(text)], options(named))
    }

    def 'the download of #vendor is read as it comes'() {
        when:
        def chain = DataFiles.readOptionChain([file(text, name)], options())

        then:
        chain.quotes*.toString() ==
                ["$root 2030-04-05 4000 call 150/175".trim(), "$root 2030-04-05 4000 put 0/25".trim()]
        chain.quoteDate?.toString() == (dated ? '2030-01-02' : null)
        notes.any { it.contains(note) }

        where:
        [vendor, root, dated, note, name, text] << [
            ['symbols as roots', 'XYZW', true, '', 'a',
                    'underlying,optionroot,type,expiration, DataDate,strike,bid,ask\n' +
                    'XYZ,XYZW300405C04000000,call,04/05/2030,01/02/2030 16:00,4000,150,175\n' +
                    'XYZ,XYZW300405P04000000,put,04/05/2030,01/02/2030 16:00,4000,0,25\n'],
            ['OptionMetrics', 'XYZ', true, 'thousandths', 'a', METRICS + ',symbol,ss_flag\n' +
                    '7,02JAN2030,05APR2030,C,4000000,150,175,XYZ 300405C4000000,0\n' +
                    '7,02JAN2030,05APR2030,C,4000000,1,2,XYZ1 300405C4000000,1\n' +
                    '7,02JAN2030,05APR2030,P,4000000,0,25,XYZ 300405P4000000,0\n'],
            ['Barchart, stacked', 'XYZ', true, "the file's name", '$xyz-options-exp-2030-04-05-monthly-01-02-2030.csv',
                    'Strike,Moneyness,Bid,Mid,Ask,Change,"Open Int",Type,Time\n' +
                    '"4,000.00",+1.2%,150.00,162.50,175.00,unch,"1,200",Call,"14:59 ET"\n' +
                    '"4,000.00",-1.2%,N/A,N/A,25.00,-0.75,3,Put,12/28/29\n' + FOOTER],
            ['Barchart, side by side', 'XYZ', true, '', 'xyz-options-exp-2030-04-05-side-by-side.csv',
                    'Type,Last,Bid,Ask,Strike,Type,Last,Bid,Ask\nCall,160,150,175,4000.00,Put,9,0.00,25\n' + FOOTER],
            ['Barchart, on futures', 'XYM30', true, '', 'xym30-options-eom-options-exp-04_05_30-show-all.csv',
                    'Strike,Last,Bid,Ask\n"4,000.00C",160.00s,150,175\n"4,000.00P",9.00s,N/A,25\n' + FOOTER],
            ['Barchart, with symbols', 'XYZW', true, '', 'a', 'Symbol,Price~,Bid,Ask,Exp Date\n' +
                    '$XYZ|20300405|4000.00WC,4100,150,175,04/05/30\n$XYZ|20300405|4000.00WP,4100,0,25,04/05/30\n' +
                    FOOTER],
            ['DataShop', 'XYZ', true, "columns: [bid: 'bid_eod'", 'a', SHOP +
                    '^XYZ,2030-01-02,XYZ,2030-04-05,4000.000,C,150,175,4100,1,2\n' +
                    '^XYZ,2030-01-02,XYZ,2030-04-05,4000.000,P,0,25,4100,1,2\n'],
            ['DataShop on a short day', 'XYZ', true, "read 'bid_eod'", 'a', SHOP +
                    '^XYZ,2030-01-02,XYZ,2030-04-05,4000,c,,,,150,175\n' +
                    '^XYZ,2030-01-02,XYZ,2030-04-05,4000,p,,,,0,25\n'],
            ['Deribit', 'BTC', true, 'price of the coin, 5000', 'a', '{"jsonrpc": "2.0", "result": [' +
                    [['-4000-C', 0.03, 0.035], ['-4000-P', null, 0.005], ['', 5000, 5001]].collect { end, bid, ask ->
                        """{"instrument_name": "BTC-5APR30$end", "bid_price": $bid, "ask_price": $ask,
                            "underlying_price": 5050, "estimated_delivery_price": 5000,
                            "creation_timestamp": 1893580000000}"""
                    }.join(',') + ']}'],
            ['Deribit through Tardis', 'BTC', true, 'in coins', 'a',
                    'exchange,symbol,timestamp,type,strike_price,expiration,bid_price,ask_price,underlying_price\n' +
                    'deribit,BTC-5APR30-4000-C,1893580000000000,call,4000,1901606400000000,0.5,0.6,5000\n' +
                    'deribit,BTC-5APR30-4000-C,1893580000000100,call,4000,1901606400000000,0.03,0.035,5000\n' +
                    'deribit,BTC-5APR30-4000-P,1893580000000200,put,4000,1901606400000000,,0.005,5000\n'],
            ['Deribit with a symbol left out', 'BTC', false, 'in coins', 'a',
                    'root,instrument,expiry,strike,type,bid,ask,index_price\nBTC,,2030-04-05,4000,C,0.03,0.035,5000\n' +
                    'BTC,BTC-5APR30-4000-P,2030-04-05,4000,P,0,0.005,5000\n'],
            ['an exchange that prices coins in dollars', 'BTC', false, '', 'a',
                    'symbol,bid,ask,index_price\nBTC-5APR30-4000-C,150,175,5000\nBTC-5APR30-4000-P,0,25,5000\n'],
            ['iVolatility', 'XYZ', true, '', 'a',
                    'symbol,date,option symbol,option_expiration,strike,call/put,ask,bid\n' +
                    'XYZ,01/02/30,XYZ   300405C04000000,04/05/30,4000,C,175,150\n' +
                    'XYZ,01/02/30,XYZ   300405P04000000,04/05/30,4000,P,25,0\n'],
            ['OptionsDX', '', true, '', 'a.txt', '[QUOTE_READTIME], [QUOTE_DATE], [EXPIRE_DATE], [C_SIZE], [C_BID], ' +
                    '[C_ASK], [STRIKE], [P_BID], [P_ASK], [STRIKE_DISTANCE]\n' +
                    '2030-01-02 16:00, 2030-01-02, 2030-04-05, 5 x 9, 150.000, 175.000, 4000.000, , 25.000, 100.0\n'],
            ['NSE', 'XYZ', false, "the file's name", 'option-chain-ED-XYZ-05-Apr-2030 (1).csv', NSE],
        ]
    }

    def "Deribit's creation_timestamp is the quote date in #what: #date"() {
        given:
        def rows = days.indexed().collect { k, day ->
            "BTC-5APR30-${4000 + k}-C,${1893580000 + 86400 * day}000,9,9,5\n"
        }
        def chain = read("instrument_name,creation_timestamp,bid_price,ask_price,$other\n" + rows.join())

        expect:
        chain.quoteDate?.toString() == date
        notes.any { it.contains('day of listing') } == (date == null)

        where:
        what                          | other       | days         | date
        'a summary'                   | 'volume'    | [0, 0]       | '2030-01-02'
        'a list of instruments'       | 'tick_size' | [-9, -9]     | null
        'contracts listed on any day' | 'volume'    | [-9, -8, -7] | null
    }

    def 'OptionMetrics strikes of #strikes are read as #meant'() {
        expect:
        read(METRICS + "\n7,20300102,20300405,C,${strikes[0]},150,175\n7,20300102,20300405,C,${strikes[1]},90,95\n")
                .quotes*.strike() == meant

        where:
        strikes            | meant
        [4000000, 4102500] | [4000, 4102.5]
        [4000, 4100]       | [4000, 4100]
    }

    def 'series are told apart by #what'() {
        expect:
        read(text).quotes*.root() == roots

        where:
        what               | roots          | text
        'their settlement' | ['AM', 'PM']   | METRICS + ',am_settlement\n7,20300102,20300405,C,9000,1,2,1\n' +
                '7,20300102,20300405,C,9000,1,3,0\n'
        'short symbols'    | ['XYH', 'XYZ'] | 'symbol,option symbol,expiration,strike,call/put,bid,ask\n' +
                'XYZ,XYHXD,12/17/05,160,P,1,2\nXYZ,XYZLA,12/17/05,105,C,1,2\n'
        'tickers'          | ['AAPL', 'ZZ'] | 'ticker,' + PLAIN + 'AAPL,2005-04-16,1,P,1,2\nZZ,2005-04-16,1,P,1,2\n'
    }

    def 'prices in coins without an index go by the forward that parity gives'() {
        when: 'call less put is 0.2 coins at the strike 4000, so the forward is 5000'
        def chain = read('Instrument,IV Bid,Bid,Mark,Ask\nBTC-5APR30-4000-C,50,0.24,0.25,0.26\n' +
                'BTC-5APR30-4000-P,50,0.04,0.05,0.06\nBTC-5APR30-9000-C,-,-,0,0.001\n')

        then:
        chain.quotes*.ask().collect { Math.round(it * 1e6d) / 1e6d } == [1300, 300, 5]
        notes.any { it.contains('forward from put-call parity, 5000') }
    }

    def 'unnamed sides are known by their prices, with the calls on the #side'() {
        given:
        def rows = (1..5).collect { k -> [[9 - k, 10 - k], [k, k + 1]].with { side == 'left' ? it : it.reverse() } }

        when:
        def chain = read('bid,ask,strike,bid,ask\n' + rows.indexed(1).collect { k, row ->
            [*row[0], 100 + k, *row[1]].join(',')
        }.join('\n'), expiry: '2030-04-05')

        then:
        chain.quotes.findAll { it.call() }*.bid() == [8, 7, 6, 5, 4]
        notes.any { it.contains("calls are taken to be on the $side") }

        where:
        side << ['left', 'right']
    }

    def 'with date #date the bid is #bid'() {
        expect:
        read(date ? [date: date] : [:], TIMED + (date ? '2030-01-03 10:00:00,2030-04-05,100,C,4,9\n' : ''))
                .quotes*.bid() == [bid]

        where:
        date                     | bid
        null                     | 3
        '2030-01-02'             | 3
        '2030-01-02 15:50'       | 2
        LocalDate.of(2030, 1, 3) | 4
    }

    def 'the options name what the files do not'() {
        given:
        def files = ['a', 'b'].collect { file('Basis;Art;Geld;Brief\n11000;C;150;175\n', it) }
        def how = options().columns(strike: 'Basis', type: 2, bid: 'geld', ask: 'Brief').strikeScale(0.01)
                .priceScale(0.01).date(LocalDate.of(2030, 1, 2))
                .expiry(LocalDate.of(2030, 4, 5), LocalDate.of(2030, 5, 3))

        when:
        def chain = DataFiles.readOptionChain(files, how)

        then:
        chain.quotes*.toString() == ['2030-04-05 110 call 1.5/1.75', '2030-05-03 110 call 1.5/1.75']
        chain.quoteDate == LocalDate.of(2030, 1, 2)
    }

    def 'a refusal names its remedy: #says'() {
        when:
        read(named, text)

        then:
        def e = thrown(BadInputException)
        e.message.contains(says)

        where:
        [named, says, text] << [
            [[:], "2030-01-02 and 2030-01-03. Choose one, as in date: '2030-01-03'",
                    TIMED + '2030-01-03 10:00:00,2030-04-05,100,C,4,9\n'],
            [[date: '2030-01-09'], 'the quotes are from 2030-01-02', TIMED],
            [[date: '2030-01-02 08:00'], 'first quote is of 09:31', TIMED],
            [[date: 2015], 'a date in quotes', TIMED],
            [[:], "expiry: '2030-03-15'", NSE],
            [[expiry: '2030-04-06'], 'names its own expiries, 2030-04-05', TIMED],
            [[:], "columns: [ask: 'its name']", 'expiry,strike,type,bid,brief\n2030-04-05,1,C,1,2\n'],
            [[:], 'columns: [bid: 4]', 'expiry,strike,type,bid,best_bid,ask,best_ask\n2030-04-05,1,C,1,2,3,4\n'],
            [[expiry: '2030-04-05'], 'under Calls rise with the strike',
                    'CALLS,,PUTS\nbid,ask,strike,bid,ask\n' + (1..4).sum { "$it,${it + 1},10$it,1,2\n" }],
            [[columns: [offer: 'ask']], "no key 'offer'", TIMED],
            [[columns: ['bid']], 'columns as a map', TIMED],
            [[:], 'priceScale: 66000', 'instrument,bid,ask\nBTC-5APR30-4000-C,0.1,0.2\n'],
            [[strikeScale: 0], 'strikeScale must be positive', TIMED],
        ]
    }
}
