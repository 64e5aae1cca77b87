package otgis

import com.tngtech.archunit.core.domain.JavaClass
import com.tngtech.archunit.core.domain.JavaClasses
import com.tngtech.archunit.core.domain.JavaMember
import com.tngtech.archunit.core.domain.JavaModifier
import com.tngtech.archunit.core.importer.ClassFileImporter
import com.tngtech.archunit.core.importer.ImportOption
import spock.lang.Shared
import spock.lang.Specification

class ArchitectureSpec extends Specification {
    /** Each part, and the parts that it may use. 'builders' is the package otgis itself. */
    static final Map<String, List<String>> MAY_USE = [
            error   : [],
            numeric : ['error'],
            measure : ['error', 'numeric'],
            result  : ['error', 'numeric', 'measure'],
            problem : ['error', 'numeric', 'measure'],
            kernel  : ['error', 'numeric', 'measure', 'problem'],
            solve   : ['error', 'numeric', 'measure', 'problem', 'kernel', 'result'],
            builders: ['error', 'numeric', 'measure', 'problem', 'kernel', 'result', 'solve'],
            pricing : ['error', 'numeric', 'measure', 'result', 'builders'],
            io      : ['error', 'numeric', 'measure', 'result', 'pricing'],
            report  : ['error', 'numeric', 'measure', 'result', 'pricing', 'io'],
            dsl     : ['error', 'numeric', 'measure', 'result', 'pricing', 'io', 'report', 'builders'],
            cli     : ['error', 'numeric', 'measure', 'result', 'pricing', 'io', 'report', 'builders', 'dsl'],
    ]
    static final List<String> PUBLIC_PACKAGES =
            ['otgis'] + ['dsl', 'error', 'io', 'measure', 'pricing', 'report', 'result'].collect { 'otgis.' + it }

    @Shared
    JavaClasses classes = new ClassFileImporter()
            .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
            .importPackages('otgis')

    def 'every part has its place'() {
        expect:
        classes.collect { partOf(it) } as Set == MAY_USE.keySet()
    }

    def '#part uses only the parts below it'() {
        given:
        def uses = classes.findAll { partOf(it) == part }.collectMany { it.directDependenciesFromSelf }

        expect:
        uses.findAll { !(partOf(it.targetClass) in [null, part] + MAY_USE[part]) }*.description == []

        where:
        part << MAY_USE.keySet()
    }

    def '#library is used only by #parts'() {
        given:
        def users = classes.findAll { type ->
            type.directDependenciesFromSelf.any { it.targetClass.baseComponentType.name =~ library }
        }

        expect:
        users.collect { partOf(it) } as Set == parts as Set

        where:
        library                 | parts
        'groovy'                | ['dsl', 'cli']
        'picocli'               | ['cli']
        'org.jline'             | ['cli']
        'jdk.incubator.vector'  | ['numeric']
        'org.knowm.xchart'      | ['report']
        'com.fasterxml.jackson' | ['report']
    }

    def 'no public signature shows an internal type'() {
        given:
        def shown = classes.findAll { isPublic(it) }.collectMany { type ->
            def supertypes = [type.superclass.orElse(type), *type.interfaces].collectMany { it.allInvolvedRawTypes }
            def members = type.members.findAll { isVisible(it) }
            supertypes.collect { [type.name, it] } +
                    members.collectMany { member -> member.allInvolvedRawTypes.collect { [member.fullName, it] } }
        }

        expect:
        shown.size() > 100
        shown.findAll { place, JavaClass type -> partOf(type) && !isPublic(type.baseComponentType) } == []
    }

    private static String partOf(JavaClass type) {
        def names = type.baseComponentType.packageName.tokenize('.')
        names[0] == 'otgis' ? names[1] ?: 'builders' : null
    }

    private static boolean isPublic(JavaClass type) {
        type.packageName in PUBLIC_PACKAGES && JavaModifier.PUBLIC in type.modifiers &&
                type.enclosingClass.map { isPublic(it) }.orElse(true)
    }

    private static boolean isVisible(JavaMember member) {
        !member.modifiers.disjoint([JavaModifier.PUBLIC, JavaModifier.PROTECTED]) &&
                !(JavaModifier.SYNTHETIC in member.modifiers)
    }
}
