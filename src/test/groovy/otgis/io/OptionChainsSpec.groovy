package otgis.io

import java.time.LocalDate
import otgis.error.BadInputException
import otgis.pricing.OptionChain

class OptionChainsSpec extends FileSpecification {
    static final String PLAIN = 'expiry,strike,type,bid,ask\n'
    static final String SIDE = 'Last Sale,Net,Bid,Ask,Vol,Open Int'
    static final String CBOE = "Expiration Date,Calls,$SIDE,Strike,Puts,$SIDE\n"

    static String cboeRow(String expiry, String root = 'XYZ', String code = '300405') {
        "$expiry,$root${code}C00110000,0,0,1.5,1.75,0,0,110.00,$root${code}P00110000,0,0,0,9.25,0,0\n"
    }

    OptionChain read(Map named = [:], String text) {
        DataFiles.readOptionChain([file(text)], options(named))
    }

    def 'the layout of #who gives the same quotes'() {
        when:
        def chain = read(text)

        then:
        chain.quotes*.toString() ==
                ["$root 2030-04-05 110 call 1.5/1.75".trim(), "$root 2030-04-05 110 put 0/9.25".trim()]
        chain.quoteDate?.toString() == date

        where:
        [who, root, date, text] << [
            ['a plain table', '', null, PLAIN + '2030-04-05,110,put,0,9.25\n2030-04-05,110,call,1.5,1.75\n'],
            ['a bare table', '', null, '5.4.2030;110;P;0;9,25\n5.4.2030;110;C;1,5;1,75\n'],
            ['Cboe', 'XYZ', '2030-01-02', '\nXYZ INDEX,Last: 101.2,Change:  2.7\n' +
                    '"Date: January 2, 2030 at 6:01 PM EST",Bid: 101,Ask: 102,Size: 1*1,Volume: 0\n' +
                    CBOE + cboeRow('Fri Apr 05 2030')],
            ['Cboe in Spanish', 'XYZ', '2030-01-02', 'XYZ,Last: 101\n"Date: 2 de enero de 2030, 18:01 GMT-5",Bid: 1\n' +
                    CBOE + cboeRow('Fri Apr 05 2030')],
            ['Cboe with slashes', 'XYZ', '2030-01-02', 'XYZ (INDEX),101.2,+2.7,\nJan 02 2030 @ 11:12 ET,Bid,101,\n' +
                    CBOE + cboeRow('04/05/2030')],
            ['Cboe resaved in Europe', 'XYZ', null, CBOE + cboeRow('05/04/2030')],
            ['Cboe of old', 'XYZ', '2030-01-02', 'XYZ (XYZ INDEX),101.2,+2.7,\nJan 02 2030 @ 11:12 ET,\n' +
                    "Calls,$SIDE,Puts,$SIDE,\n" +
                    '30 Apr 110.00 (XYZ3005D110),0,0,1.5,1.75,0,0,30 Apr 110.00 (XYZ3005P110),0,0,0.0,9.25,0,0,\n'],
            ['Yahoo', 'XYZ', '2030-01-02',
                    'contract_symbol,last_trade_date,strike,bid,ask,expiration,type,date_pulled\n' +
                    'XYZ300405C00110000,2029-12-10 13:42:10+00:00,110.0,1.5,1.75,2030-04-05,C,2030-01-02\n' +
                    'XYZ300405P00110000,2029-12-10 13:42:10+00:00,110.0,,9.25,2030-04-05,P,2030-01-02\n'],
            ['yfinance', 'XYZ', null, ',contractSymbol,strike,bid,ask\n' +
                    '0,XYZ300405C00110000,110.0,1.5,1.75\n1,XYZ300405P00110000,110.0,0.0,9.25\n'],
            ['named sides', '', null, 'Put Bid,Put Ask,Strike Price,Call Bid,Call Ask,Maturity\n' +
                    '-,9.25,110,1.5,1.75,5-Apr-30\n'],
        ]
    }

    def 'the expiry #spelling is understood'() {
        expect:
        read(PLAIN + "\"$spelling\",110,call,1,2\n").expiries == [LocalDate.of(2030, 4, 19)]

        where:
        spelling << ['2030/4/19', '20300419', '2030-04-19T16:00:00Z', '4/19/30', '19/04/2030', 'April 19th, 2030',
                     '19APR2030', '47592', '1902787200']
    }

    def 'crossed, empty and expired quotes are counted and kept out'() {
        when:
        def chain = read('date,' + PLAIN + ['2001-01-09,1,call,1,2', '2001-01-10,1,call,1,2', '2001-02-10,1,call,3,2',
                '2001-02-10,2,call,0,0', '2001-02-10,3,call,,', '2001-02-10,4,call,0,2'].sum { "2001-01-10,$it\n" })

        then:
        chain.quotes*.name == ['2001-01-10 1 call', '2001-02-10 4 call']
        [chain.crossed, chain.empty, chain.expired]*.size() == [1, 2, 1]
        notes.any { it.contains('1 crossed, 2 empty and 1 expired') }
    }

    def 'two roots at one strike stay apart, and files join'() {
        when:
        def files = [file(CBOE + cboeRow('2030-04-05'), 'a.csv'),
                     file(CBOE + cboeRow('2030-04-05', 'XYZW') + cboeRow('2030-04-05'), 'b.csv')]
        def chain = DataFiles.readOptionChain(files, options())

        then:
        chain.quotes*.root() == ['XYZ', 'XYZ', 'XYZW', 'XYZW']
        notes.contains('2 quotes repeat earlier ones, and count once')
    }

    def 'the order of day and month is never guessed'() {
        given:
        def text = PLAIN + '04/05/2030,110,call,1,2\n'

        expect:
        read(text, dayFirst: true).expiries*.toString() == ['2030-05-04']
        read(text + '04/19/2030,110,call,1,2\n').expiries*.toString() == ['2030-04-05', '2030-04-19']

        when:
        read(text)

        then:
        def e = thrown(BadInputException)
        e.message.contains("line 2, column 1 'expiry': '04/05/2030' may be 2030-04-05 or 2030-05-04")
    }

    def 'a broken chain is refused: #says'() {
        when:
        read(text)

        then:
        def e = thrown(BadInputException)
        e.message.contains(says)

        where:
        text                                                       | says
        PLAIN + '2030-04-05,1,call,1,2\n2030-04-05,1,call,1,3\n'   | 'line 3: 2030-04-05 1 call 1/3 contradicts'
        PLAIN + '2030-02-30,1,call,1,2\n'                          | "'2030-02-30' is not a date"
        PLAIN + '2030-04-05,1,straddle,1,2\n'                      | "column 3 'type': 'straddle' is neither"
        PLAIN + '2030-04-05,1,call,-1,2\n'                         | "column 4 'bid': a price must be"
        PLAIN + '2030-04-05,0,call,1,2\n'                          | "column 2 'strike': a strike must be positive"
        PLAIN + '2030-04-05,1,call,1,2\n2030-04-05,2,call,1'       | "line 3, column 5 'ask': the row ends here"
        '"Date: May 1, 2030 at 6:01",Bid: 101\n' + CBOE            | 'has no rows of numbers'
        'expiry,strike,type,last\n2030-04-05,1,call,1\n'           | 'no column is named bid'
        'expiry,bid,ask,strike,bid,ask\n2030-04-05,1,2,9,3,4\n'    | "nothing says which bid is the call's"
    }
}
