package otgis.io

import otgis.error.BadInputException

class DamagedFilesSpec extends FileSpecification {
    static final List<String> SCRAPS = [
            ',', ';', '\t', ' ', '\n', '\r', '"', '#', '.', '-', 'e', '0', '9', 'x', '(', '%',
            '\u0000', '\u00A0', '\uFEFF', 'INF', 'Total', '\n\n', '1e400', 'sep=', '/']
    static final int TRIALS = 300

    def '#reader gives an answer or a message for any damage, and never crashes'() {
        given:
        def random = new Random(11)

        when:
        def outcomes = (1..TRIALS).collect {
            def text = new StringBuilder(sample)
            (1 + random.nextInt(4)).times {
                int at = random.nextInt(text.length() + 1)
                int cut = random.nextInt(20) == 0 ? text.length() : random.nextInt(4)
                text.replace(at, at + cut, SCRAPS[random.nextInt(SCRAPS.size())])
            }
            try {
                def path = file(text.toString())
                DataFiles."$reader"(reader == 'readOptionChain' ? [path] : path, options())
                'read'
            } catch (BadInputException ignored) {
                'refused'
            }
        }

        then:
        outcomes as Set == ['read', 'refused'] as Set

        where:
        reader            | sample
        'readMeasure'     | '# otgis measure v1 circle:1\nx,weight\n-3.141592653589793,0.25\n0,0.75\n'
        'readMeasure'     | 'value\n1,5\n2,05\n'
        'readMatrix'      | ' a b\n1 2\n3 4\n'
        'readMatrix'      | ';a;b\nc;1,5;2\nd;3;4\n'
        'readOptionChain' | 'expiry,strike,type,bid,ask\n19/04/2030,110,call,1,2\n2030-04-19,110,put,0,2\n'
        'readOptionChain' | '"Date: May 1, 2030 at 6:01"\nCalls,Bid,Ask,Puts,Bid,Ask\n' +
                'X300517C00110000,1,2,(X3017Q110),3,4\n'
    }
}
