package otgis.io

import java.nio.file.Path
import otgis.error.BadInputException
import spock.lang.Specification
import spock.lang.TempDir

/** Tables of text and numbers, such as a book of trades. */
class TextTablesSpec extends Specification {
    @TempDir
    Path folder

    def "a spreadsheet's table gives plain numbers, and leaves out empty cells"() {
        given:
        Path file = folder.resolve('book.csv')
        file.setText('\uFEFFpayoff;strike\r\nasian;102,5\r\nvarianceSwap;\r\n', 'UTF-8')

        expect:
        DataFiles.readTable(file, ['payoff', 'strike', 'level']) ==
                [[payoff: 'asian', strike: '102.5'], [payoff: 'varianceSwap']]
    }

    def 'a column may be spelt in any case and with spaces, but only once'() {
        given:
        Path file = folder.resolve('book.csv')
        file.text = 'Payoff,Knock out_below\nasian,80\n'

        expect:
        DataFiles.readTable(file, ['payoff', 'knockOutBelow']) == [[payoff: 'asian', knockOutBelow: '80']]

        when:
        file.text = 'payoff,strike,Strike\nasian,80,90\n'
        DataFiles.readTable(file, ['payoff', 'strike'])

        then:
        BadInputException error = thrown()
        error.message.endsWith("has the column 'strike' twice")
    }

    def 'a column that is not expected is refused, so that a misspelt term is not lost'() {
        given:
        Path file = folder.resolve('book.csv')
        file.text = 'payoff,strke\nasian,100\n'

        when:
        DataFiles.readTable(file, ['payoff', 'strike'])

        then:
        BadInputException error = thrown()
        error.message.endsWith("has the column 'strke', which is none of payoff, strike")
    }
}
