package otgis.cli.script;

import groovy.lang.GroovyClassLoader;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import org.codehaus.groovy.control.CompilationFailedException;
import org.codehaus.groovy.control.CompilationUnit;
import org.codehaus.groovy.control.CompilerConfiguration;
import org.codehaus.groovy.control.MultipleCompilationErrorsException;
import org.codehaus.groovy.control.Phases;
import org.codehaus.groovy.control.messages.SyntaxErrorMessage;
import org.codehaus.groovy.syntax.SyntaxException;
import org.codehaus.groovy.tools.GroovyClass;

/** Turns a script's text into classes. */
final class ScriptCompiler {
    private ScriptCompiler() {}

    /**
     * @param variables the names of variables that exist before the script starts
     * @param firstSteps changes to the parsed script that come before the launcher's own
     */
    static Map<String, byte[]> compile(
            ScriptSource source,
            ClassLoader parent,
            Set<String> variables,
            CompilationUnit.ISourceUnitOperation... firstSteps) {
        CompilerConfiguration configuration = new CompilerConfiguration();
        configuration.setScriptBaseClass(OtgisScript.class.getName());
        configuration.setDisabledGlobalASTTransformations(Set.of("groovy.grape.GrabAnnotationTransformation"));
        GroovyClassLoader loader = new GroovyClassLoader(parent, configuration);
        // The classes must follow from the text and the jars alone, or the cache could not tell when they are stale.
        loader.setResourceLoader(name -> null);

        CompilationUnit unit = new CompilationUnit(configuration, null, loader);
        unit.addSource(source.unitName(), source.text());
        for (CompilationUnit.ISourceUnitOperation step : firstSteps) {
            unit.addPhaseOperation(step, Phases.CONVERSION);
        }
        unit.addPhaseOperation(parsed -> WordScope.apply(parsed, source, variables), Phases.CONVERSION);
        unit.addPhaseOperation(InterruptibleLoops::apply, Phases.CONVERSION);
        unit.addPhaseOperation(parsed -> new LaterWords(parsed).apply(), Phases.CANONICALIZATION);
        unit.addPhaseOperation(parsed -> new FloatingPoint(parsed, source).apply(), Phases.CANONICALIZATION);
        unit.addPhaseOperation(parsed -> new SubscriptReads(parsed).apply(), Phases.CANONICALIZATION);
        try {
            unit.compile(Phases.CLASS_GENERATION);
        } catch (CompilationFailedException failure) {
            throw fault(source, failure);
        }
        Map<String, byte[]> classes = new LinkedHashMap<>();
        for (GroovyClass compiled : unit.getClasses()) {
            classes.put(compiled.getName(), compiled.getBytes());
        }
        return classes;
    }

    private static SyntaxFault fault(ScriptSource source, CompilationFailedException failure) {
        if (failure instanceof MultipleCompilationErrorsException errors
                && errors.getErrorCollector().getError(0) instanceof SyntaxErrorMessage first) {
            SyntaxException cause = first.getCause();
            String message = cause.getOriginalMessage()
                    .replaceAll("\\s*@ line \\d+, column \\d+\\.?", "")
                    .strip();
            return new SyntaxFault(message, source, cause.getStartLine(), cause.getStartColumn(), failure);
        }
        return new SyntaxFault(String.valueOf(failure.getMessage()).strip(), source, 0, 0, failure);
    }
}
