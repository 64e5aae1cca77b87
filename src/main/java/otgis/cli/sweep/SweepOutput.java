package otgis.cli.sweep;

import static java.nio.charset.StandardCharsets.UTF_8;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import otgis.cli.common.Failure;
import otgis.error.BadInputException;
import otgis.io.OutputFiles;
import otgis.io.input.InputFiles;

/**
 * A sweep's CSV file and its journal. Rows are appended as they come, and put in order at the end. Neither file is
 * touched before the first run has ended.
 */
final class SweepOutput implements AutoCloseable {
    private final Path file;
    private final SweepPlan plan;
    private final SweepResults results;
    private final SweepOrigin origin;
    private final SweepJournal journal;
    private final List<String> earlierLines;
    private final Consumer<String> notes;
    private boolean begun;
    private @Nullable SweepTable written;

    /** With {@code resume}, gives {@code results} the rows that the file's sweep finished. */
    SweepOutput(Path file, SweepPlan plan, SweepResults results, boolean resume, Consumer<String> notes) {
        this.file = file;
        this.plan = plan;
        this.results = results;
        this.notes = notes;
        origin = SweepOrigin.of(plan);
        try {
            journal = new SweepJournal(file);
            try {
                earlierLines = journal.read();
                if (resume && Files.exists(file) && !(earlierLines.isEmpty() && Files.size(file) == 0)) {
                    resume();
                }
            } catch (IOException | RuntimeException refused) {
                journal.close();
                throw refused;
            }
        } catch (IOException unusable) {
            throw unwritable(unusable);
        }
    }

    private void resume() throws IOException {
        String difference = earlierLines.isEmpty()
                ? "there is no " + SweepJournal.beside(file) + " to say which script made it"
                : origin.differenceFrom(earlierLines.get(0));
        List<SweepRow> earlier = earlierRuns();
        if (difference == null && !hasColumnsOf(earlier)) {
            difference = "it has other columns than its sweep wrote";
        }
        if (difference != null) {
            throw new BadInputException("cannot resume " + file + ": " + difference
                    + ". Name another --output, or leave out --resume to replace it");
        }
        begun = true;
        int kept = results.keep(earlier);
        notes.accept(file + ": kept " + kept + " of " + plan.runs().size() + " rows");
        long unasked = earlier.stream().filter(SweepRow::isFinal).count() - kept;
        if (unasked > 0) {
            notes.accept(file + ": " + unasked + " more are not asked for, and stay only in the journal");
        }
    }

    private List<SweepRow> earlierRuns() {
        List<SweepRow> runs = new ArrayList<>();
        for (String line : earlierLines.stream().skip(1).toList()) {
            try {
                runs.add(SweepRow.fromLine(line));
            } catch (IllegalArgumentException damaged) {
                // That run is done again.
            }
        }
        return runs;
    }

    /** The file may lack figures, being written after the journal, and may have those of a line that is now damaged. */
    private boolean hasColumnsOf(List<SweepRow> earlier) throws IOException {
        try {
            List<String> columns = header(new String(Files.readAllBytes(file), UTF_8));
            List<String> least = header(new SweepTable(plan, List.of()).csvHeader());
            List<String> most = header(new SweepTable(plan, earlier).csvHeader());
            boolean damaged = journal.isTorn() || earlier.size() < earlierLines.size() - 1;
            return columns.isEmpty() || (columns.containsAll(least) && (damaged || most.containsAll(columns)));
        } catch (CsvParseException notOurs) {
            return false;
        }
    }

    private static List<String> header(String csv) {
        var records = CsvReader.builder().ofCsvRecord(csv).iterator();
        return records.hasNext() ? records.next().getFields() : List.of();
    }

    /** Saves a run that {@code results} already has. */
    void add(SweepRow run) {
        try {
            begin();
            journal.append(run.toLine());
            if (written == null || !written.hasColumnsFor(run)) {
                written = results.tableSoFar();
                OutputFiles.write(file, written.toCsv());
            } else {
                try (OutputStream end = new FileOutputStream(file.toFile(), true)) {
                    end.write(written.csvRow(run).getBytes(UTF_8));
                }
            }
        } catch (IOException failure) {
            throw unwritable(failure);
        }
    }

    private void begin() throws IOException {
        if (!begun) {
            setAsideUnfinished();
            journal.clear();
            journal.append(origin.toLine());
            begun = true;
        }
    }

    /** Forgetting {@code --resume} must not cost the hours that a stopped sweep has spent. */
    private void setAsideUnfinished() {
        if (earlierLines.isEmpty() || origin.differenceFrom(earlierLines.get(0)) != null || !Files.exists(file)) {
            return;
        }
        List<SweepRow> earlier = earlierRuns();
        long ended = earlier.stream()
                .filter(run -> run.exitCode() != Failure.INTERRUPTED)
                .count();
        if (ended < plan.runs().size() && new SweepResults(plan).keep(earlier) > 0) {
            Path aside = Path.of(file + ".unfinished");
            OutputFiles.write(SweepJournal.beside(aside), String.join("\n", earlierLines) + "\n");
            OutputFiles.write(aside, out -> Files.copy(file, out));
            notes.accept(file + " held a part of this sweep, which --resume would have kept. It is now " + aside);
        }
    }

    /** Writes the whole table in order, with a row for each run that did not end. */
    void finish() {
        try {
            begin();
        } catch (IOException failure) {
            throw unwritable(failure);
        }
        OutputFiles.write(file, results.table().toCsv());
    }

    @Override
    public void close() {
        try {
            journal.close();
        } catch (IOException failure) {
            throw unwritable(failure);
        }
    }

    private BadInputException unwritable(IOException cause) {
        return new BadInputException("cannot write " + file + " or its journal: " + InputFiles.reason(cause), cause);
    }
}
