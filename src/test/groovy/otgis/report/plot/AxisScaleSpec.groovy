package otgis.report.plot

import spock.lang.Specification

class AxisScaleSpec extends Specification {
    def 'ticks are labelled in the data\'s own units, from #low to #high'() {
        given:
        def scale = AxisScale.of(new Panel.Axis(), [[low, high] as double[]], null, false)

        expect:
        scale.label(scale.place(value)) == label

        where:
        low     | high     | value     | label
        0       | 1e-14    | 3e-15     | '3e-15'
        -0.3    | 0.7      | 0         | '0'
        1000000 | 1000001  | 1000000.2 | '1000000.2'
    }
}
