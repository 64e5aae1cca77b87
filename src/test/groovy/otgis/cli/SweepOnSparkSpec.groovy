package otgis.cli

import java.nio.file.Files
import java.nio.file.Path
import otgis.cli.cluster.SparkHome
import otgis.error.BadInputException
import spock.lang.Requires
import spock.lang.Specification
import spock.lang.TempDir

/** The user's Spark is played by a spark-submit that starts Spark from the jars of the build. */
@Requires({ !os.windows })
class SweepOnSparkSpec extends Specification {
    static final String SCRIPT = '''
        println 'chatter'
        System.out.print 'more chatter'
        r = transport {
            from readMeasure(param('file', '')) to readMeasure("$scriptDir/../my data/b.csv")
            cost squaredDistance
            epsilon param('epsilon', 1.0)
        }
        seesSpark = this.class.classLoader.getResource('org/apache/spark/SparkConf.class') != null
        [label: param('label', ''), limit: extra.Tool.LIMIT, loops: otgis.Otgis.loops(), seesSpark: seesSpark,
         seconds: 0]
        '''

    @TempDir
    Path folder

    def 'local mode gives the table of this machine, with failed runs, files, added jars and vector loops'() {
        given:
        write('code/test.groovy', SCRIPT)
        write('my data/a.csv', 'x,weight\n0,1\n1,1\n')
        write('my data/b.csv', 'x,weight\n0.5,1.5\n2,0.5\n')
        write('runs.csv', 'file,epsilon\nmy data/a.csv,1\nmy data/none.csv,1\nmy data/a.csv,-1\nmy data/a.csv,0.1\n')
        ClassPathSpec.jarWith(folder, 22)
        def flags = ['code/test.groovy', '--each', 'runs.csv', '--classpath', 'tool.jar', '--threads', '1',
                     '--set', 'label=$(a) "b" \\ ,c', '-o', '-']

        when:
        def here = sweep(flags)
        def there = sweep(flags + ['--master', 'local[2]', '--files', 'my data', '--conf', 'spark.ui.enabled=false'])

        then:
        there.code == 0
        there.out == here.out
        there.out.findAll(',(ok|bad input),') { it[1] } == ['ok', 'bad input', 'bad input', 'ok']
        there.out =~ /,22,"?vector.*,false,/
        there.err.contains('more chatter')
    }

    def 'if Spark fails, its reason is shown and an earlier table stays'() {
        given:
        write('test.groovy', "param('n', 0)")
        write('t.csv', 'earlier')

        when:
        def outcome = sweep(['test.groovy', '--vary', 'n=1', '--master', 'nonsense', '-o', 't.csv'])

        then:
        outcome.code == 2
        outcome.err.contains('Master must')
        outcome.err.contains('Spark ended with exit code 1')
        folder.resolve('t.csv').text == 'earlier'
    }

    def 'without Spark it says what to install'() {
        when:
        SparkHome.find([(variable): folder.toString()])

        then:
        def refusal = thrown(BadInputException)
        refusal.message.contains(start)
        refusal.message.contains('Install Apache Spark')

        where:
        variable     | start
        'PATH'       | '--master needs Spark'
        'SPARK_HOME' | 'there is no bin/spark-submit in it'
    }

    def 'Spark is also found on the PATH'() {
        given:
        def submit = write('bin/spark-submit', '')

        expect:
        SparkHome.find([PATH: "$folder:$submit.parent".toString()]).submit() == submit
    }

    def 'it refuses: #message'() {
        expect:
        with(Outcome.of('sweep', write('test.groovy', "param('n', 0)"), '--vary', 'n=1', *flags)) {
            code == 2
            err.contains(message)
        }

        where:
        flags                                            | message
        ['--files', 'pom.xml']                           | 'needs --master'
        ['--master', 'local', '-j', '2']                 | '--jobs is for this machine'
        ['--master', 'local', '--files', 'pom.xml,none'] | "no file or folder 'none'"
    }

    private Path write(String name, String text) {
        Files.createDirectories(folder.resolve(name).parent)
        Files.writeString(folder.resolve(name), text)
    }

    /** As in use, the command has no class of Spark's, and Spark none of otgis. */
    private Outcome sweep(List<String> arguments) {
        def entries = System.getProperty('java.class.path').tokenize(File.pathSeparator)
        def spark = entries.findAll { it.endsWith('.jar') && !(new File(it).name =~ /^(groovy|ejml|otgis)/) }
        def submit = write('spark/bin/spark-submit', '''#!/bin/sh
            exec "$JAVA" $SPARK_SUBMIT_OPTS -Xmx600m -XX:+UseSerialGC -cp "$SPARK_JARS" \\
                "$OPTIONS" "$DIRECTIVES" \\
                --add-opens=java.base/sun.nio.ch=ALL-UNNAMED --add-opens=java.base/java.nio=ALL-UNNAMED \\
                org.apache.spark.deploy.SparkSubmit "$@"
            ''')
        submit.toFile().executable = true
        def environment = [SPARK_HOME: folder.resolve('spark'), SPARK_LOCAL_IP: '127.0.0.1',
                           OPTIONS: Outcome.BRIEF_RUN[0], DIRECTIVES: Outcome.BRIEF_RUN[1],
                           JAVA: Outcome.java()[0], SPARK_JARS: spark.join(File.pathSeparator)]
        def command = Outcome.java(Main.name, 'sweep', *arguments)
        Outcome.ofProcess(folder, command, environment: environment)
    }
}
