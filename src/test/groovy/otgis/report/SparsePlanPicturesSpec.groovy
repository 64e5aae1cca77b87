package otgis.report

import java.lang.reflect.Proxy
import java.nio.file.Files
import java.nio.file.Path
import otgis.measure.Measure
import otgis.measure.Support
import otgis.report.raster.AxisRange
import otgis.report.raster.Bins
import otgis.report.raster.Raster
import otgis.result.Plan
import otgis.result.PlanEntry
import otgis.result.TransportResult
import spock.lang.Specification
import spock.lang.TempDir

class SparsePlanPicturesSpec extends Specification {
    static final int SIZE = 20_000
    static final Support LINE = Support.grid(0, 1, SIZE)
    static final List<PlanEntry> REVERSAL = (0..<SIZE).collect { PlanEntry.of(it, SIZE - 1 - it, 1d / SIZE) }
    static final Plan PLAN = [getSourceSupport: { LINE }, getTargetSupport: { LINE }, isSparse: { true },
                              getEntries: { REVERSAL }, row: { throw new AssertionError('a row was read') }] as Plan

    @TempDir
    Path folder

    def 'a reversal fills the other diagonal, with none of its rows left out'() {
        given:
        def bins = Bins.exactly(4, LINE.points, AxisRange.ALL)

        when:
        def raster = Raster.of(PLAN, null, bins, bins, 1)

        then:
        raster.values.collect { row -> row.collect { Math.round(it * 1e6d) / 1e6d } } ==
                [[0, 0, 0, 0.25], [0, 0, 0.25, 0], [0, 0.25, 0, 0], [0.25, 0, 0, 0]]
        !raster.sampled
    }

    def 'the terminal and the web page draw it without reading a row'() {
        given:
        def result = Samples.result(source: Measure.uniform(LINE), target: Measure.uniform(LINE), plan: PLAN)

        when:
        new Report('sparse').add(result).saveHtml(folder.resolve('page.html'))

        then:
        Files.readString(folder.resolve('page.html')).contains('alt="plan')
        Diagnosis.illustrated(result, '', 80).contains('▀')
    }

    def 'the plain diagnosis and JSON never ask for the plan'() {
        given:
        def sample = Samples.result()
        List<String> asked = []
        Class[] kinds = [TransportResult]
        def result = Proxy.newProxyInstance(TransportResult.classLoader, kinds) { proxy, method, arguments ->
            asked << method.name
            method.invoke(sample, arguments)
        } as TransportResult

        when:
        Diagnosis.plain(result, '')
        new Report('plain').add(result).saveJson(folder.resolve('run.json'))

        then:
        'getPotentials' in asked
        'getPlan' !in asked
    }
}
