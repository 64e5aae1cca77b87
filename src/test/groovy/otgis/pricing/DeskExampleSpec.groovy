package otgis.pricing

import java.nio.file.Path
import otgis.cli.Outcome
import spock.lang.Specification
import spock.lang.TempDir

/** The example desk with a user's own table of trades. */
class DeskExampleSpec extends Specification {
    @TempDir
    Path folder

    def 'the row "#row" is refused with its number'() {
        given:
        Path book = folder.resolve('book.csv')
        book.text = "Name,Payoff,Strike,Level,Expiry\nhedge,EuropeanPut,90,,2030-06-21\n$row\n"

        when:
        def ran = Outcome.of('run', 'scripts/desk.groovy', '--set', "trades=$book", '--set', 'dates=2030-06-21')

        then:
        ran.code != 0
        ran.err.contains("trade 2 of $book: $words")

        where:
        row                   | words
        ',europeanCall,1O0,,' | "strike must be a number, but is '1O0'"
        ',europeanPut,90,80,' | 'europeanPut has no level'
    }
}
