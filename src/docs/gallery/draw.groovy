// Draws the gallery: each example runs with --set picture, and its picture is stored beside this script.
//
//   scripts/otgis run src/docs/gallery/draw.groovy [--set only=torus,weak]
import java.awt.image.BufferedImage
import java.awt.image.IndexColorModel
import javax.imageio.ImageIO

examples = new File(scriptDir, '../../../scripts').canonicalFile
launcher = param('launcher', "$examples/otgis${File.separator == '/' ? '' : '.cmd'}")
names = param('only', '').tokenize(',') ?: examples.list().findAll { it.endsWith('.groovy') }*.minus('.groovy').sort()

// A palette of at most 256 colours makes a file much smaller. Colours that differ only in their last three
// bits count as one, so that the shades of a heat map do not crowd out the colour of a thin line.
def withPalette(picture) {
    def (width, height) = [picture.width, picture.height]
    List<Integer> pixels = picture.getRGB(0, 0, width, height, null, 0, width)
    def counts = pixels.countBy { it }
    def families = counts.keySet().groupBy { it & 0xf8f8f8 }.values().sort { -it.sum { colour -> counts[colour] } }
    int[] palette = families.take(256).collect { family -> family.max { counts[it] } }
    def model = new IndexColorModel(8, palette.length, palette, 0, false, -1, 0)
    def nearest = counts.keySet().collectEntries { [it, model.getDataElements(it, null)[0]] }
    def small = new BufferedImage(width, height, BufferedImage.TYPE_BYTE_INDEXED, model)
    small.raster.setDataElements(0, 0, width, height, pixels.collect { nearest[it] } as byte[])
    small
}

// Some examples write files where they run.
folder = File.createTempDir()
try {
    for (name in names) {
        def command = [launcher, 'run', "$examples/${name}.groovy", '--quiet', '--set', "picture=${name}.png"]
        def run = new ProcessBuilder(command*.toString()).directory(folder).inheritIO().start()
        assert run.waitFor() == 0: "the example $name failed"
        def drawn = ImageIO.read(new File(folder, "${name}.png"))
        ImageIO.write(withPalette(drawn), 'png', new File(scriptDir, "${name}.png"))
    }
} finally {
    folder.deleteDir()
}
