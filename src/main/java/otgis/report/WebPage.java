package otgis.report;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import otgis.error.BadInputException;
import otgis.numeric.Text;
import otgis.report.kind.Description;
import otgis.report.plot.Figure;
import otgis.report.plot.Fonts;
import otgis.report.plot.Panel;
import otgis.report.plot.PanelBuilder;
import otgis.report.text.ConstraintTable;
import otgis.report.text.TextTable;
import otgis.report.text.VisibleText;
import otgis.result.Result;
import otgis.result.Status;

/** A run as one page of HTML. It holds no code, and its policy forbids the browser to run or fetch anything. */
final class WebPage {
    /** Pictures take time and room, so a script that solves in a loop gets them for its first and last solves. */
    private static final int FIRST_ILLUSTRATED = 10;

    private static final int LAST_ILLUSTRATED = 2;
    private static final int MOST_OPEN_ROWS = 20;

    private static final String STYLE = """
            body { margin: 0 auto; padding: 1.5rem; max-width: 62rem; color: #24292f; background: #fff;
                   font: 15px/1.5 system-ui, sans-serif; }
            h1 { margin: 0; font-size: 1.6rem; } h1, h2, dd, li, p { overflow-wrap: anywhere; }
            h2 { margin: 2.2rem 0 .8rem; padding-bottom: .3rem; border-bottom: 1px solid #d0d7de; font-size: 1.25rem; }
            h3 { margin: 1.4rem 0 .4rem; font-size: 1rem; }
            a { color: #0062a0; } summary { margin: .4rem 0; cursor: pointer; color: #0062a0; }
            .quiet, dt, th { color: #59636e; font-weight: normal; } .quiet { margin: .3rem 0; }
            .good, .bad { padding: .1rem .6rem; border-radius: 1rem; font-size: .85rem; font-weight: 600;
                          vertical-align: middle; white-space: nowrap; }
            .good { color: #116329; background: #dafbe1; } .bad { color: #a40e26; background: #ffebe9; }
            dl { display: grid; grid-template-columns: fit-content(40%) 1fr; gap: .1rem 1.5rem; margin: 0; }
            dd { margin: 0; } dd, table { font-variant-numeric: tabular-nums; }
            .wide { overflow-x: auto; } table { border-collapse: collapse; }
            th, td { padding: .2rem 1.6rem .2rem 0; border-bottom: 1px solid #eceef1; text-align: left; }
            .number { text-align: right; white-space: nowrap; } th:last-child, td:last-child { padding-right: 0; }
            .pictures { display: flex; flex-wrap: wrap; gap: .8rem 1rem; margin: 1.2rem 0; }
            dd:empty::before { content: "(empty)"; color: #8c959f; }
            img { max-width: 100%; height: auto; }
            pre { padding: .8rem 1rem; border-radius: 6px; background: #f6f8fa; overflow-x: auto; tab-size: 4;
                  font: 13px/1.5 ui-monospace, monospace; }
            pre.error { background: #ffebe9; white-space: pre-wrap; }
            pre.script { counter-reset: line; }
            pre.script span::before { counter-increment: line; content: counter(line); display: inline-block;
                                      width: 2em; margin-right: 1.2em; text-align: right; color: #8c959f; }
            """;

    private final Report run;
    private final StringBuilder html = new StringBuilder();

    WebPage(Report run) {
        this.run = run;
    }

    String text() {
        html.append("<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n")
                .append("<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n")
                .append("<meta name=\"generator\" content=\"otgis-report 1\">\n")
                .append("<meta http-equiv=\"Content-Security-Policy\"")
                .append(" content=\"default-src 'none'; img-src data:; style-src 'unsafe-inline'\">\n");
        element("title", "", run.title);
        html.append("<style>\n").append(STYLE).append("</style>\n</head>\n<body>\n");
        addHeader();
        if (run.results.size() > 1) {
            addOverview(run.results);
        }
        for (int k = 0; k < run.results.size(); k++) {
            addSolve(k);
        }
        if (!run.script.isEmpty()) {
            element("h2", "", "Script");
            html.append("<pre class=\"script\">");
            VisibleText.lines(run.script).lines().forEach(line -> html.append("<span>" + escape(line) + "</span>\n"));
            html.append("</pre>\n");
        }
        return html.append("</body>\n</html>\n").toString();
    }

    private void addHeader() {
        addHeading("h1", "", run.title, run.failure == null, run.status());
        int solves = run.results.size();
        String version = ("otgis " + run.version).strip();
        element("p", "quiet", version + ", " + solves + (solves == 1 ? " solve" : " solves"));
        if (run.failure != null) {
            element("pre", "error", run.failure.message());
        }
        if (!run.parameters.isEmpty()) {
            element("h2", "", "Parameters");
            addFacts(run.parameters);
        }
    }

    private void addOverview(List<Result> results) {
        element("h2", "", "Solves");
        TextTable table = new TextTable(4, "solve", "size", "method", "status", "epsilon", "result", "steps", "time");
        for (Result result : results) {
            Description about = new Description(result);
            table.add(
                    (table.rows.size() + 1) + ". " + result.getKind(),
                    result.getSize(),
                    result.getMethod(),
                    result.getStatus().toString(),
                    Text.number(result.getEpsilon()),
                    about.headline,
                    Integer.toString(result.getIterations()),
                    about.time());
        }
        addTable(table, true);
        if (results.size() > FIRST_ILLUSTRATED + LAST_ILLUSTRATED) {
            String which = "The first " + FIRST_ILLUSTRATED + " solves and the last " + LAST_ILLUSTRATED;
            element("p", "quiet", which + " have pictures.");
        }
    }

    private void addSolve(int index) {
        Result result = run.results.get(index);
        int count = run.results.size();
        Description about = new Description(result);
        String heading = (count > 1 ? (index + 1) + ". " : "") + result.getKind();
        Status status = result.getStatus();
        addHeading("h2", " id=\"solve-" + (index + 1) + "\"", heading, status.isSolved(), status.toString());
        addFacts(about.facts(run.loops));
        result.getNotes().forEach(note -> element("p", "", "Note: " + note));
        about.tables.forEach(table -> addTable(table.get(), false));
        boolean illustrated = index < FIRST_ILLUSTRATED || index >= count - LAST_ILLUSTRATED;
        if (illustrated) {
            addPictures(panels -> {
                if (about.suitsPictures()) {
                    about.draw(panels);
                }
                about.drawConvergence(panels);
            });
        }
        for (Description.Part part : about.parts) {
            element("h3", "", "The " + part.name());
            element("p", "", part.summary());
            if (illustrated) {
                addPictures(part.pictures());
            }
            addLongTable(part.table());
        }
        element("h3", "", about.constraintsTitle);
        addLongTable(most -> ConstraintTable.of(result.getConstraints(), most));
    }

    /** A heading with a green or red badge. */
    private void addHeading(String tag, String attributes, String text, boolean good, String badge) {
        html.append("<" + tag + attributes + ">" + escape(text) + " ");
        element("span", good ? "good" : "bad", badge);
        html.append("</" + tag + ">\n");
    }

    /** The numbers matter more than the pictures, so the page is written even if these cannot be drawn. */
    private void addPictures(Consumer<PanelBuilder> content) {
        html.append("<div class=\"pictures\">\n");
        try {
            Fonts.require();
            PanelBuilder panels = new PanelBuilder();
            content.accept(panels);
            panels.all.stream().filter(panel -> !panel.isEmpty()).forEach(this::addPicture);
        } catch (BadInputException failure) {
            element("p", "quiet", "No pictures: " + failure.getMessage());
        }
        html.append("</div>\n");
    }

    /** Twice the pixels that it is shown at, for dense screens. */
    private void addPicture(Panel panel) {
        Figure figure = new Figure("", List.of(panel), 2 * Figure.PANEL_WIDTH, 2 * Figure.PANEL_HEIGHT);
        html.append("<img width=\"" + Figure.PANEL_WIDTH + "\" height=\"" + Figure.PANEL_HEIGHT + "\" alt=\""
                + escape(figure.description()) + "\" src=\"" + Figure.dataAddress(figure.toPng()) + "\">\n");
    }

    private void addFacts(Map<String, ? extends @Nullable Object> facts) {
        html.append("<dl>\n");
        facts.forEach((label, value) -> {
            // Any array is spelt out as the one item of a list, whose own brackets are then dropped.
            String listed = Arrays.deepToString(new Object[] {value});
            String text = listed.substring(1, listed.length() - 1);
            element("dt", "", label);
            element("dd", "", value instanceof Double number ? Text.number(number) : text);
        });
        html.append("</dl>\n");
    }

    private void addLongTable(IntFunction<TextTable> ofMostRows) {
        TextTable chief = ofMostRows.apply(MOST_OPEN_ROWS);
        if (!chief.rows.isEmpty()) {
            addTable(chief, false);
        }
        if (!chief.footer.isEmpty()) {
            TextTable whole = ofMostRows.apply(Integer.MAX_VALUE);
            html.append("<details>");
            element("summary", "", chief.footer + ": show all " + whole.rows.size());
            addTable(whole, false);
            html.append("</details>\n");
        }
    }

    private void addTable(TextTable table, boolean linksToSolves) {
        html.append("<div class=\"wide\"><table>\n<tr>");
        for (int k = 0; k < table.header.size(); k++) {
            element("th", table.holdsNumbers(k) ? "number" : "", table.header.get(k));
        }
        for (int row = 0; row < table.rows.size(); row++) {
            List<String> cells = table.rows.get(row);
            html.append("</tr>\n<tr>");
            if (linksToSolves) {
                html.append("<td><a href=\"#solve-" + (row + 1) + "\">" + escape(cells.get(0)) + "</a></td>");
            }
            for (int k = linksToSolves ? 1 : 0; k < table.header.size(); k++) {
                element("td", table.holdsNumbers(k) ? "number" : "", cells.get(k));
            }
        }
        html.append("</tr>\n</table></div>\n");
    }

    private void element(String tag, String style, String text) {
        html.append("<" + tag + (style.isEmpty() ? "" : " class=\"" + style + "\"") + ">");
        html.append(escape(text)).append("</").append(tag).append('>');
    }

    /** Safe between tags and inside a quoted attribute. */
    private static String escape(String text) {
        return VisibleText.lines(text)
                .replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replace("\"", "&quot;")
                .replace("'", "&#39;");
    }
}
