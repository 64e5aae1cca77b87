package otgis.cli.shell;

import groovy.lang.Binding;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.codehaus.groovy.runtime.InvokerHelper;
import org.jline.reader.Candidate;
import org.jline.reader.Completer;
import org.jline.reader.LineReader;
import org.jline.reader.ParsedLine;
import otgis.cli.script.Language;
import otgis.dsl.internal.Hints;

/** Completes words, variables, and the members of a variable's value. */
record WordCompleter(Binding binding) implements Completer {

    @Override
    public void complete(LineReader reader, ParsedLine line, List<Candidate> candidates) {
        String stem = line.word().substring(0, line.word().lastIndexOf('.') + 1);
        for (String name : namesAfter(stem)) {
            candidates.add(new Candidate(stem + name, name, null, null, null, null, false));
        }
    }

    /** What may follow a chain of names that ends in a dot, or start one. */
    Set<String> namesAfter(String stem) {
        if (stem.isEmpty()) {
            Set<String> names = new TreeSet<>(Language.VOCABULARY.everywhere());
            names.addAll(Language.VOCABULARY.inBlocks());
            names.addAll(Hints.variablesOf(binding));
            return names;
        }
        try {
            Object value = binding;
            for (String name : stem.substring(0, stem.length() - 1).split("\\.", -1)) {
                value = InvokerHelper.getProperty(value, name);
            }
            return value == null ? Set.of() : Hints.memberNames(value.getClass());
        } catch (RuntimeException noSuchValue) {
            return Set.of();
        }
    }
}
