package otgis.cli.script

import spock.lang.Isolated
import spock.lang.Specification
import spock.lang.TempDir

@Isolated
class ScriptCacheSpec extends Specification {
    static final Map<String, byte[]> CLASSES = [First: [1, 2, 3] as byte[], Second: [4] as byte[]]

    @TempDir
    File folder

    def 'an entry serves the same text on the same build, and nothing else'() {
        given:
        new ScriptCache(folder, 'build 1').write(script('x = 1'), CLASSES)

        expect:
        new ScriptCache(folder, 'build 1').read(script('x = 1')) == CLASSES
        new ScriptCache(folder, 'build 1').read(script('x = 2')) == null
        new ScriptCache(folder, 'build 2').read(script('x = 1')) == null
    }

    def 'an entry that is #damage is not used'() {
        given:
        def cache = new ScriptCache(folder, 'build')
        cache.write(script('x = 1'), CLASSES)
        File entry = folder.listFiles()[0]

        when:
        entry.bytes = change(entry.bytes as List)

        then:
        cache.read(script('x = 1')) == null

        where:
        damage    | change
        'empty'   | { [] }
        'cut off' | { it.dropRight(3) }
        'altered' | { it[-9] = 5; it }
    }

    def 'a folder that cannot be made is harmless'() {
        given:
        def cache = new ScriptCache(new File(folder, 'file').tap { text = '' }, 'build')

        when:
        cache.write(script('x = 1'), CLASSES)

        then:
        cache.read(script('x = 1')) == null
    }

    def 'the cache does not grow without end'() {
        given:
        def cache = new ScriptCache(folder, 'build')

        when:
        320.times { cache.write(script("x = $it"), CLASSES) }

        then:
        folder.list().length < 300
        cache.read(script('x = 319')) == CLASSES
    }

    private static ScriptSource script(String text) {
        ScriptSource.of('test', text, 1)
    }
}
