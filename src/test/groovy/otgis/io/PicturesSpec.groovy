package otgis.io

import java.awt.image.BufferedImage
import java.nio.file.Files
import java.nio.file.Path
import javax.imageio.ImageIO
import otgis.error.BadInputException
import otgis.measure.Support

class PicturesSpec extends FileSpecification {
    static final int WHITE = 0xFFFFFFFF as int
    static final int BLACK = 0xFF000000 as int

    Path saved(BufferedImage image, String format = 'png') {
        def path = folder.resolve("picture.$format")
        assert ImageIO.write(image, format, path.toFile())
        path
    }

    static BufferedImage picture(int type, List<List<Number>> rows) {
        def image = new BufferedImage(rows[0].size(), rows.size(), type)
        image.setRGB(0, 0, image.width, image.height, rows.flatten() as int[], 0, image.width)
        image
    }

    def 'ink in the top left corner of a #format lies at x = 0, y = 1'() {
        given:
        def image = picture(type, [[BLACK, WHITE, WHITE]] + [[WHITE] * 3] * 8)

        when:
        def measure = DataFiles.readImage(saved(image, format), options())

        then:
        measure.support.factors == [Support.grid(0, 1, 3), Support.grid(0, 1, 9)]
        [measure.mass, measure.mean(0), measure.mean(1)] == [1d, 0d, 1d]
        notes[0].contains('3 x 9 pixels are stretched')

        where:
        format | type
        'png'  | BufferedImage.TYPE_INT_ARGB
        'png'  | BufferedImage.TYPE_BYTE_BINARY
        'gif'  | BufferedImage.TYPE_BYTE_INDEXED
        'bmp'  | BufferedImage.TYPE_INT_RGB
    }

    def 'grey levels are masses as stored, at #full levels'() {
        given:
        def image = new BufferedImage(2, 1, type)
        image.raster.setSample(1, 0, 0, full * 2 / 3 as int)

        when:
        def weights = DataFiles.readImage(saved(image), options()).weights

        then:
        Math.abs(weights[1] / weights[0] - 1 / 3d) < 1e-15

        where:
        type                           | full
        BufferedImage.TYPE_BYTE_GRAY   | 255
        BufferedImage.TYPE_USHORT_GRAY | 65535
    }

    def 'what is transparent has no mass, with invert: #invert'() {
        given:
        def image = picture(BufferedImage.TYPE_INT_ARGB, [[BLACK, 0x00000000, 0x00FFFFFF, WHITE]])

        expect:
        DataFiles.readImage(saved(image), options(invert: invert)).weights == weights as double[]

        where:
        invert | weights
        false  | [1, 0, 0, 0]
        true   | [0, 0, 0, 1]
    }

    def 'a blank picture, half a picture and a table are refused'() {
        given:
        def bytes = Files.readAllBytes(saved(picture(BufferedImage.TYPE_INT_RGB, [[WHITE] * 9] * 9)))

        when:
        DataFiles.readImage(file(change(bytes) as byte[]), options())

        then:
        def e = thrown(BadInputException)
        e.message.contains(says)

        where:
        says                | change
        'every pixel is'    | { it }
        'a damaged picture' | { Arrays.copyOf(it, 45) }
        'is not a picture'  | { '1,2'.bytes }
    }
}
