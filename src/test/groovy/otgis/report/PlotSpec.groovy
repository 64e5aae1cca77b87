package otgis.report

import static otgis.report.Samples.LEFT
import static otgis.report.Samples.RIGHT

import groovy.transform.CompileStatic
import java.awt.Color
import java.awt.image.BufferedImage
import java.nio.file.Files
import java.nio.file.Path
import javax.imageio.ImageIO
import javax.xml.parsers.DocumentBuilderFactory
import org.ejml.data.DMatrixRMaj
import org.w3c.dom.Document
import otgis.Cost
import otgis.Otgis
import otgis.error.BadInputException
import otgis.measure.Measure
import otgis.measure.Support
import otgis.report.plot.PanelBuilder
import otgis.result.Result
import spock.lang.Specification
import spock.lang.TempDir

class PlotSpec extends Specification {
    private static final int FIRST_COLOUR = 0x0072b2
    private static final int SECOND_COLOUR = 0xd55e00
    private static final int HOTTEST = 0x0b1d58

    @TempDir
    Path folder

    def 'overlaid measures each have a colour, and lie where their mass is'() {
        when:
        BufferedImage image = drawn(new Plot().measure(LEFT).measure(RIGHT).size(800, 600))

        then:
        [image.width, image.height] == [800, 600]
        highest(image, FIRST_COLOUR).x in 220..280
        highest(image, SECOND_COLOUR).x in 560..620
    }

    def 'equal curves of #points points both show'() {
        given:
        Measure flat = Measure.uniform(Support.grid(0, 1, points))

        when: 'the middle is cut out, clear of the curves\' ends'
        BufferedImage middle = drawn(new Plot().measure(flat).measure(flat)).getSubimage(200, 0, 300, 540)

        then:
        highest(middle, FIRST_COLOUR)
        highest(middle, SECOND_COLOUR)

        where:
        points << [20, 1000]
    }

    def 'the convergence line breaks where epsilon changes, and the axis says so'() {
        given:
        Result result = Otgis.transport().from(LEFT).to(RIGHT).cost(Cost.SQUARED_DISTANCE).epsilon(1e-4).solve()
        int stages = result.history*.epsilon.toSet().size()
        PanelBuilder panels = new PanelBuilder()

        when:
        panels.addConvergence('', result)

        then:
        stages > 1
        panels.last().series[0].y().toList().count { Double.isNaN(it) } == stages - 1
        panels.last().x.shownLabel() == 'step (epsilon changes at each break)'
    }

    def 'the hottest cell of #what is #side and #level'() {
        when:
        BufferedImage image = drawn(Plot.of(content))
        Map spot = highest(image.getSubimage(0, 0, 610, 540), HOTTEST)

        then:
        (spot.x < 330 ? 'left' : 'right') == side
        (spot.y < 240 ? 'high' : 'low') == level

        where:
        what        | content                                            | side    | level
        'a plan'    | Samples.independent(LEFT, RIGHT)                   | 'right' | 'low'
        'a matrix'  | new DMatrixRMaj([[9, 0], [0, 0]] as double[][])    | 'left'  | 'high'
        'a picture' | Measure.of(square(8), [0] * 63 + 1 as double[])    | 'right' | 'high'
    }

    def '#what is drawn in #panels panels'() {
        expect:
        drawn(plot).width == 720 * panels

        where:
        what                  | plot                                                               | panels
        'a list of measures'  | Plot.of([LEFT, RIGHT])                                             | 1
        'a transport'         | Plot.of(Samples.result())                                          | 2
        'a hedge'             | Plot.of(Samples.hedge(true, 3))                                    | 2
        'price bounds'        | Plot.of(Samples.priceBounds())                                     | 3
        'two pictures'        | Plot.of(a: Measure.uniform(square(8)), b: Measure.uniform(square(9))) | 2
        'one beside another'  | Plot.of(LEFT).beside(new Plot().convergence(Samples.result()))     | 2
    }

    def 'awkward numbers are drawn: #values'() {
        expect:
        highest(drawn(new Plot().line('', values as double[], values.reverse() as double[])), FIRST_COLOUR)

        where:
        values << [
            [0],
            [5, 5],
            [1e-300d, 3e-300d],
            [Double.MIN_VALUE, 0],
            [-1e300d, 1e300d],
            [1e9d, 1e9d + 1e-3d],
            [1, Double.NaN, 2, Double.POSITIVE_INFINITY, 3],
        ]
    }

    def 'a long line keeps its one peak'() {
        given:
        double[] values = new double[300_000]
        values[123_457] = 1

        expect:
        highest(drawn(Plot.of(values)), FIRST_COLOUR).y < 60
    }

    def 'in SVG a name stays text, and nothing is fetched'() {
        given:
        String name = '</title><script>alert(1)</script> & \u00e9\0'
        Path file = folder.resolve('plot.SVG')

        when:
        Plot.of((name): LEFT).title(name).xLabel(name).beside(Plot.of(Samples.independent(LEFT, RIGHT))).save(file)
        DocumentBuilderFactory factory = DocumentBuilderFactory.newInstance()
        factory.setFeature('http://apache.org/xml/features/disallow-doctype-decl', true)
        Document svg = factory.newDocumentBuilder().parse(file.toFile())

        then:
        svg.documentElement.tagName == 'svg'
        svg.getElementsByTagName('script').length == 0
        svg.getElementsByTagName('title').item(0).textContent.contains('<script>alert(1)</script> & \u00e9\\u0000')
        svg.getElementsByTagName('image').item(0).getAttribute('xlink:href').startsWith('data:image/png;base64,')
    }

    def 'a mistake is named, and no file is left: #message'() {
        when:
        mistake(new Plot()).save(folder.resolve(name))

        then:
        BadInputException error = thrown()
        error.message.contains(message)
        Files.list(folder).withCloseable { it.count() } == 0

        where:
        name    | mistake                                                  | message
        'a.pdf' | ({ it.measure(LEFT) })                                   | 'must end in .png or .svg'
        'a.png' | ({ it })                                                 | 'the plot is empty'
        'a.png' | ({ it.line('', new double[2], new double[3]) })          | '2 x values and 3 y values'
        'a.png' | ({ it.size(8, 6) })                                      | 'size is in pixels'
        'a.png' | ({ it.xRange(1, 0) })                                    | 'the lower one first'
        'a.svg' | ({ it.line('', new double[2], new double[2]).logY() })   | 'at least one positive value'
        'a.png' | ({ it.matrix(new DMatrixRMaj(2, 2)).logX() })            | 'a heat map cannot'
        'a.png' | ({ Plot.of('text') })                                    | 'cannot plot a String'
    }

    private static Support square(int side) {
        Support.product(Support.grid(0, 1, side), Support.grid(0, 1, side))
    }

    private BufferedImage drawn(Plot plot) {
        Path file = folder.resolve('plot.png')
        plot.save(file)
        ImageIO.read(file.toFile())
    }

    /** The first pixel from the top that has nearly this colour, or null. */
    private static Map highest(BufferedImage image, int rgb) {
        int[] pixels = image.getRGB(0, 0, image.width, image.height, null, 0, image.width)
        int found = firstNear(pixels, new Color(rgb))
        found < 0 ? null : [x: found % image.width, y: found.intdiv(image.width)]
    }

    @CompileStatic
    private static int firstNear(int[] pixels, Color wanted) {
        for (int k = 0; k < pixels.length; k++) {
            Color seen = new Color(pixels[k])
            int miss = Math.abs(seen.red - wanted.red) + Math.abs(seen.green - wanted.green)
            if (miss + Math.abs(seen.blue - wanted.blue) < 20) {
                return k
            }
        }
        -1
    }
}
