package otgis.cli.resident

import java.nio.file.Files
import java.nio.file.attribute.PosixFilePermissions
import otgis.cli.Installation
import otgis.cli.Outcome
import spock.lang.AutoCleanup
import spock.lang.Requires
import spock.lang.Specification
import spock.util.concurrent.PollingConditions

/** How residents start, fail and end, and who can reach them. */
@Requires({ Installation.available })
class ResidentLifeSpec extends Specification {
    static final String COUNTED = "new File('runs') << 'x'; print ProcessHandle.current().pid()"
    static final String WAITS = "new File('runs') << 'x'; println 'waiting'; while (!new File('go').exists()) sleep 10"

    @AutoCleanup
    Installation user = new Installation()

    def soon = new PollingConditions(timeout: 60)

    def 'a pipe starts none unasked, and status and stop show and end one that was asked for'() {
        expect:
        user.run('print 1', environment: [OTGIS_RESIDENT: null]).out == '1'
        user.jvms == []
        user.run('print 1', environment: [OTGIS_RESIDENT: 'yes']).code == 2

        when:
        def pid = user.run(COUNTED).out

        then:
        user.otgis('status').out =~ /(?m)^$pid +warm +1 .*the work$/
        user.otgis('stop').out.contains(pid)
        user.jvms == []
        user.residents == []
    }

    def 'a resident that is dead, hung or of an earlier build is replaced, and each script runs once'() {
        given:
        user = Installation.apart()
        def jar = user.home.resolve('lib/otgis.jar').toFile()

        when:
        def pids = [user.run(COUNTED).out]
        for (signal in ['KILL', 'STOP']) {
            user.shell("kill -$signal ${pids.last()}")
            pids << user.run(COUNTED).out
        }
        jar.lastModified = jar.lastModified() + 1
        pids << user.run(COUNTED).out

        then:
        pids.toSet().size() == 4
        runs() == 4
        user.jvms*.pid().join() == pids.last()
    }

    def 'a second command does not wait for a busy resident, and a killed launcher ends its run'() {
        when:
        Outcome second = null
        user.run(WAITS, meanwhile: { Process launcher, File out ->
            soon.eventually { assert out.text.contains('waiting') }
            second = user.run('print 2')
            launcher.destroyForcibly()
        })

        then:
        second == new Outcome(0, '2', '')
        soon.eventually { assert user.jvms == [] }
        runs() == 1
    }

    def 'a run whose resident is killed fails, and is not tried again'() {
        when:
        def outcome = user.run(WAITS, meanwhile: { Process launcher, File out ->
            soon.eventually { assert out.text.contains('waiting') }
            [user.jvms[0].parent().get(), user.jvms[0]]*.destroyForcibly()
        })

        then:
        outcome.code == 137
        outcome.err.contains('killed')
        runs() == 1
    }

    def 'each folder has its own, and the one that has been idle longest makes room for a fourth'() {
        when:
        def folders = (1..4).collect { Files.createDirectory(user.folder.resolve("folder $it")) }
        def script = Files.writeString(user.folder.resolve('test.groovy'), COUNTED)
        def pids = folders.collect { user.otgis('run', script, in: it).out as long }

        then:
        folders.every { Files.exists(it.resolve('runs')) }
        user.jvms*.pid().toSet() == pids.tail().toSet()
    }

    def 'an idle resident leaves, and takes its folder along'() {
        expect:
        user.run('print 1', environment: [OTGIS_OPTS: '-Dotgis.resident.seconds=1']).out == '1'
        soon.eventually { assert user.jvms == [] && user.residents == [] }
    }

    def 'a folder that others can enter is not used'() {
        given:
        def open = Files.createDirectory(user.runtime.resolve('otgis-' + user.shell('id -u').out.strip()))
        Files.setPosixFilePermissions(open, PosixFilePermissions.fromString('rwxr-x---'))

        when:
        def outcome = user.run('print 1')

        then:
        outcome.out == '1'
        outcome.err.contains('not private')
        user.jvms == []
    }

    @Requires({ sys['user.name'] == 'root' && new File('/usr/bin/setpriv').exists() })
    def "a second account cannot reach a resident, and that account's folder is not used"() {
        given: 'a folder that is open to all, as /tmp is'
        def common = Files.createTempDirectory('common')
        def options = [environment: [XDG_RUNTIME_DIR: common, COMMON: common]]
        def asOther = 'setpriv --reuid=65534 --regid=65534 --clear-groups'
        user.shell('chmod 1777 "$COMMON"', *: options)
        def pid = user.run(COUNTED, *: options).out
        def calls = common.resolve('otgis-0').toFile().listFiles()[0].toPath().resolve('calls')

        expect:
        user.shell("$asOther ls '$common'").out == 'otgis-0\n'
        user.shell("$asOther sh -c 'echo run >\"$calls\"'").err.contains('Permission denied')

        when:
        user.shell("chown 65534 '$common/otgis-0'")
        def outcome = user.run(COUNTED, *: options)

        then:
        outcome.out != pid
        outcome.err.contains('not private')

        cleanup:
        common.toFile().deleteDir()
    }

    private long runs() {
        Files.size(user.folder.resolve('runs'))
    }
}
