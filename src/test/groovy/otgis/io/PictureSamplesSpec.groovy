package otgis.io

import java.awt.image.BufferedImage
import java.awt.image.DataBuffer
import java.awt.image.Raster
import java.nio.ByteBuffer
import java.util.zip.DeflaterOutputStream
import javax.imageio.IIOImage
import javax.imageio.ImageIO
import otgis.error.BadInputException

/** Each picture is one row of three pixels: black, a grey of three quarters darkness or so, and white. */
class PictureSamplesSpec extends FileSpecification {
    static final Map<String, Integer> FORMATS = [unsigned: 1, signed: 2, float: 3]

    /** A TIFF by its specification, with the samples in hexadecimal. */
    static byte[] tiff(int photometric, int bands, int bits, String format, String samples, Map more = [:]) {
        byte[] data = samples.replace(' ', '').decodeHex()
        if (more[259] == 8) {
            def packed = new ByteArrayOutputStream()
            new DeflaterOutputStream(packed).withCloseable { it.write(data) }
            data = packed.toByteArray()
        }
        Map<Integer, Integer> tags = new TreeMap([256: 3, 257: 1, 258: bits, 259: 1, 262: photometric, 273: 8,
                                                  277: bands, 278: 1, 279: data.length, 339: FORMATS[format]] + more)
        def out = ByteBuffer.allocate(14 + data.length + 12 * tags.size())
        out.put('MM\u0000*'.bytes).putInt(8 + data.length).put(data).putShort(tags.size() as short)
        tags.each { tag, value ->
            out.putShort(tag as short).putShort(3 as short)
            // A palette of two colours stands after the byte of pixels.
            tag == 320 ? out.putInt(6).putInt(9) : out.putInt(1).putShort(value as short).putShort(0 as short)
        }
        out.array()
    }

    static byte[] written(String format) {
        def image = new BufferedImage(24, 24, BufferedImage.TYPE_INT_RGB)
        def random = new Random(1)
        [0..23, 0..23].eachCombination { x, y -> image.setRGB(x, y, random.nextInt() & 0xC0C0C0) }
        def bytes = new ByteArrayOutputStream()
        assert ImageIO.write(image, format, bytes)
        bytes.toByteArray()
    }

    List<Double> darkness(byte[] picture, Map named = [:]) {
        def weights = DataFiles.readImage(file(picture), options(named)).weights
        weights.collect { Math.round(it / weights[0] * 1000) / 1000d }
    }

    def '#kind is read as it looks'() {
        expect:
        darkness(picture) == [1, grey, 0]
        notes.any { it.contains('range: [black, white]') } == noted

        where:
        [kind, grey, noted, picture] << [
            ['float within 1', 0.75, false, tiff(1, 1, 32, 'float', '00000000 3e800000 3f800000')],
            ['float up to 4', 0.75, true, tiff(1, 1, 32, 'float', '00000000 3f800000 40800000')],
            ['half float', 0.75, false, tiff(1, 1, 16, 'float', '0000 3400 3c00')],
            ['double', 0.75, false, tiff(1, 1, 64, 'float', '0000000000000000 3fd0000000000000 3ff0000000000000')],
            ['float with NaN', 0.75, false, tiff(1, 1, 32, 'float', '00000000 3e800000 7fc00000')],
            ['unsigned 32-bit', 0.75, true, tiff(1, 1, 32, 'unsigned', '00000000 40000000 ffffffff')],
            ['signed 32-bit', 0.75, true, tiff(1, 1, 32, 'signed', '00000000 00000001 00000004')],
            ['signed 16-bit', 0.75, true, tiff(1, 1, 16, 'signed', 'fffe ffff 0002')],
            ['signed 8-bit', 0.75, true, tiff(1, 1, 8, 'signed', 'fe ff 02')],
            ['12-bit', 0.75, false, tiff(1, 1, 12, 'unsigned', '000 400 fff 0')],
            ['4-bit with white at zero', 0.8, false, tiff(0, 1, 4, 'unsigned', 'f c 0 0')],
            ['1-bit with white at zero', 1, false, tiff(0, 1, 1, 'unsigned', 'c0')],
            ['a palette whose white is FF00', 1, false, tiff(3, 1, 1, 'unsigned', '20' + '0000ff00' * 3, [320: 0])],
            ['32-bit with white at zero', 0.75, true, tiff(0, 1, 32, 'unsigned', '00000004 00000003 00000000')],
            ['differenced 16-bit', 0.75, false, tiff(1, 1, 16, 'unsigned', '0000 4000 bfff', [259: 8, 317: 2])],
            ['premultiplied grey', 0.4, false, tiff(1, 2, 8, 'unsigned', '00ff 3399 0000', [338: 1])],
            ['an extra channel', 0.8, false, tiff(1, 2, 8, 'unsigned', '0000 3300 ffff', [338: 0])],
            ['16-bit green', 0.413, false, tiff(2, 3, 16, 'unsigned', '0' * 12 + '0000ffff0000' + 'f' * 12)],
            ['CMYK', 0.8, false, tiff(5, 4, 8, 'unsigned', '000000ff cccccc00 00000000')],
            ['16-bit CMYK', 0.75, false, tiff(5, 4, 16, 'unsigned', 'f' * 16 + '8000' * 4 + '0' * 16)],
            ['CMYK with opacity', 0.8, false, tiff(5, 5, 8, 'unsigned', '000000ffff 000000ffcc ffffffff00', [338: 2])],
            ['Lab, in which 60 is the grey 0.567', 0.433, false, tiff(8, 3, 8, 'unsigned', '000000 990000 ff0000')],
        ]
    }

    def 'a CMYK JPEG, which stores its inks inverted, is read as it looks'() {
        given:
        def raster = Raster.createInterleavedRaster(DataBuffer.TYPE_BYTE, 24, 8, 4, null)
        [0..23, 0..7].eachCombination { x, y -> raster.setPixel(x, y, [255, 255, 255, [0, 51, 255][x >> 3]] as int[]) }
        def path = folder.resolve('inks.jpg')
        def writer = ImageIO.getImageWritersByFormatName('jpeg').next()
        ImageIO.createImageOutputStream(path.toFile()).withCloseable {
            writer.output = it
            writer.write(new IIOImage(raster, null, null))
        }

        when:
        def weights = DataFiles.readImage(path, options()).weights

        then:
        Math.abs(weights[12 * 8] / weights[0] - 0.8) < 0.01
        weights[20 * 8] == 0
    }

    def 'a given range sets black and white'() {
        expect:
        darkness(tiff(1, 1, 16, 'unsigned', '0000 0400 2000'), [range: [0, 4096]]) == [1, 0.75, 0]
        notes.any { it.contains('from 0 to 8192, and are clipped') }
    }

    def 'a TIFF is refused: #says'() {
        when:
        darkness(picture)

        then:
        def e = thrown(BadInputException)
        e.message.contains(says)

        where:
        picture                                                | says
        tiff(1, 1, 32, 'float', '00000000 7f800000 00000000')  | 'row 1, column 2 is infinite'
        tiff(1, 1, 64, 'signed', '00' * 24)                    | 'samples of 64 bits'
        tiff(5, 4, 8, 'unsigned', '00' * 12, [332: 2])         | 'inks other than CMYK'
        tiff(1, 1, 32, 'float', '00' * 12, [259: 8, 317: 3])   | 'a predictor'
    }

    def 'a #format cut short anywhere is refused'() {
        given:
        byte[] whole = written(format)

        expect:
        (1..19).collect { outcome(Arrays.copyOf(whole, whole.length * it / 20 as int)) }.unique() == ['refused']

        where:
        format << ['png', 'jpeg', 'gif', 'bmp', 'tiff']
    }

    def 'a changed byte in the header of a #format is never a crash'() {
        given:
        byte[] whole = written(format)

        expect:
        (0..<120).collect { at -> outcome(Arrays.copyOf(whole, whole.length).tap { it[at] = (byte) 0xEE }) }
                .contains('refused')

        where:
        format << ['png', 'gif', 'tiff']
    }

    def 'a PNG with a changed pixel byte fails its checksum'() {
        expect:
        outcome(written('png').tap { it[it.length - 40] ^= 1 }) == 'refused'
    }

    private String outcome(byte[] picture) {
        try {
            DataFiles.readImage(file(picture), options())
            'read'
        } catch (BadInputException refusal) {
            refusal.message.contains('Exception') ? refusal.message : 'refused'
        }
    }
}
