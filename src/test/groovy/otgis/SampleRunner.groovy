package otgis

import groovy.json.JsonOutput
import javax.tools.ToolProvider
import otgis.cli.Outcome

/**
 * Runs the samples of all pages in one JVM. It is a JVM of its own because samples write into the working folder,
 * which Java cannot change. Each page finds that folder with nothing in it but its own files.
 */
class SampleRunner {
    /** Takes the folder that has a folder of files for each page, and the file for the failures by page. */
    static void main(String[] arguments) {
        File here = new File('').absoluteFile
        assert here.list().length == 0: 'the working folder is cleared after each page, so it must start empty'
        def failures = new File(arguments[0]).listFiles().sort().collectEntries { File page ->
            page.eachFileRecurse { File file ->
                File copy = new File(here, page.relativePath(file))
                file.directory ? copy.mkdirs() : copy.setBytes(file.bytes)
            }
            String failure = new File('Samples.java').exists() ? runJava(here) : runGroovy()
            here.eachFile { it.directory ? it.deleteDir() : it.delete() }
            [page.name, failure]
        }
        new File(arguments[1]).setText(JsonOutput.toJson(failures), 'UTF-8')
    }

    private static String runGroovy() {
        def outcome = Outcome.of('run', 'page.groovy', '--quiet')
        outcome.code == 0 ? '' : "exit code $outcome.code: $outcome.err"
    }

    private static String runJava(File folder) {
        def log = new ByteArrayOutputStream()
        if (ToolProvider.systemJavaCompiler.run(null, log, log, '-proc:none', '-encoding', 'UTF-8', 'Samples.java')) {
            return log.toString()
        }
        try (def loader = new URLClassLoader(folder.toURI().toURL())) {
            loader.loadClass('Samples').main(new String[0])
            ''
        } catch (Exception | AssertionError thrown) {
            thrown.asString()
        }
    }
}
