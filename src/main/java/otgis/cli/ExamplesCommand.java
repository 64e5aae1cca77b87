package otgis.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import otgis.cli.common.Columns;
import otgis.cli.common.Console;
import otgis.dsl.internal.Spelling;
import otgis.error.BadInputException;
import otgis.io.OutputFiles;
import otgis.io.TextFiles;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code otgis examples}. The examples are the scripts in the folder that the launcher names. */
@Command(name = "examples", description = "List the example scripts, or copy one out with its data.")
final class ExamplesCommand implements Callable<Integer> {
    private static final String ENDING = ".groovy";

    @Parameters(index = "0", arity = "0..1", paramLabel = "NAME", description = "The example to copy, or 'all'.")
    @Nullable
    String name;

    @Parameters(index = "1", arity = "0..1", paramLabel = "FOLDER", description = "Where to (default: here).")
    Path folder = Path.of("");

    @Option(
            names = {"-f", "--force"},
            description = "Replace files that differ.")
    boolean force;

    private final Console console;
    private final Path home = Path.of(System.getProperty("otgis.examples", "scripts"));

    ExamplesCommand(Console console) {
        this.console = console;
    }

    @Override
    public Integer call() throws IOException {
        if (!Files.isDirectory(home)) {
            throw new BadInputException("the folder of examples, " + home + ", is missing");
        }
        List<Path> files;
        try (Stream<Path> all = Files.walk(home)) {
            files = all.filter(Files::isRegularFile)
                    .map(home::relativize)
                    .sorted()
                    .toList();
        }
        Map<String, String> texts = new TreeMap<>();
        for (Path file : files) {
            if (file.getNameCount() == 1 && file.toString().endsWith(ENDING)) {
                texts.put(stem(file.toString()), TextFiles.read(home.resolve(file), console::note));
            }
        }
        if (name == null) {
            list(texts);
        } else {
            copy(stem(name), texts, files);
        }
        return 0;
    }

    private void list(Map<String, String> texts) {
        List<List<String>> rows = new ArrayList<>();
        texts.forEach((example, text) -> rows.add(List.of(example, description(text))));
        console.out().print(Columns.align(rows));
        console.out().println();
        console.out().println("'otgis examples NAME' copies one into this folder.");
    }

    private void copy(String wanted, Map<String, String> texts, List<Path> files) throws IOException {
        boolean all = wanted.equals("all");
        if (!all && !texts.containsKey(wanted)) {
            String suggestion = Spelling.suggestion(wanted, texts.keySet());
            throw new BadInputException("there is no example '" + wanted + "'"
                    + (suggestion.isEmpty() ? "; the examples are " + String.join(", ", texts.keySet()) : suggestion));
        }
        String text = all ? String.join("\n", texts.values()) : texts.getOrDefault(wanted, "");
        List<Path> chosen = files.stream()
                .filter(file -> file.toString().endsWith(ENDING)
                        ? all || file.toString().equals(wanted + ENDING)
                        : isData(file.getFileName().toString(), text))
                .toList();
        for (Path file : chosen) {
            Path target = folder.resolve(file);
            if (!force
                    && Files.exists(target)
                    && !(Files.isRegularFile(target) && Files.mismatch(home.resolve(file), target) < 0)) {
                throw new BadInputException(target + " is already there and differs; --force replaces it");
            }
        }
        for (Path file : chosen) {
            OutputFiles.write(folder.resolve(file), out -> Files.copy(home.resolve(file), out));
            console.out().println("wrote " + folder.resolve(file));
        }
    }

    /** A file belongs to a script that names it. The launchers lie in the same folder, and belong to none. */
    private static boolean isData(String file, String script) {
        return !file.matches("otgis(\\.cmd)?") && script.contains(file);
    }

    private static String description(String text) {
        return text.lines()
                .limit(1)
                .filter(line -> line.startsWith("//"))
                .map(line -> line.substring(2).strip())
                .findFirst()
                .orElse("");
    }

    private static String stem(String file) {
        return file.endsWith(ENDING) ? file.substring(0, file.length() - ENDING.length()) : file;
    }
}
