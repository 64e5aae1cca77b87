package otgis

import javax.imageio.ImageIO
import spock.lang.Specification

/** Holds the gallery to the examples. It draws nothing: src/docs/gallery/draw.groovy does that. */
class GallerySpec extends Specification {
    /** The pictures are shipped in the archive, and each redrawing stays in the repository's history. */
    static final int MOST_BYTES = 100_000

    static final File PICTURES = new File('src/docs/gallery')

    def 'the example #name has an entry and a small picture, which it can draw'() {
        given:
        File picture = new File(PICTURES, "${name}.png")
        String entry = page().split('(?m)^(?=##)').find { it.startsWith("### $name\n") }

        expect:
        entry?.contains("](gallery/${name}.png)")
        ImageIO.read(picture).width >= 400
        picture.length() <= MOST_BYTES
        new File("scripts/${name}.groovy").getText('UTF-8').contains("save(param('picture', ''))")

        where:
        name << names(new File('scripts'), '.groovy')
    }

    def 'the gallery shows nothing but examples'() {
        given:
        List<String> examples = names(new File('scripts'), '.groovy')

        expect:
        names(PICTURES, '.png') == examples
        page().findAll('(?m)^### (.*)') { it[1] }.sort() == examples
    }

    private static String page() {
        new File('src/docs/gallery.md').getText('UTF-8').normalize()
    }

    private static List<String> names(File folder, String ending) {
        folder.list().findAll { it.endsWith(ending) }*.minus(ending).sort()
    }
}
