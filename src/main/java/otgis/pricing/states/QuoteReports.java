package otgis.pricing.states;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import otgis.formulation.ConstraintReport;
import otgis.numeric.Text;
import otgis.pricing.OptionQuote;
import otgis.pricing.market.Slice;
import otgis.pricing.states.Programme.Band;
import otgis.result.ConstraintResult;

/** Tells how an answer meets the forward and each quote, in today's money and in the terms of a solve on a grid. */
final class QuoteReports {
    /** The name of the constraint on the first date's mean. */
    private static final String FORWARD = "forward";

    private QuoteReports() {}

    static List<ConstraintResult> of(Programme programme, Candidate answer) {
        List<Slice> slices = programme.market.slices();
        double[][] held = new double[slices.size()][];
        Arrays.setAll(held, t -> new double[slices.get(t).quotes().size()]);
        // The programme knows only calls, and a call is a put and a forward.
        double forwards = firstSlope(programme, answer.multipliers());
        for (Band band : programme.bands) {
            double multiplier = answer.multipliers()[band.row()];
            OptionQuote quote = slices.get(band.date()).quotes().get(band.place());
            // To sell an option for nothing never helps a hedge.
            if (multiplier < 0 || quote.bid() > 0) {
                held[band.date()][band.place()] = multiplier * programme.scale / band.unit();
            }
            forwards += quote.call() ? 0 : multiplier;
        }
        List<ConstraintResult> reports = new ArrayList<>();
        reports.add(forward(slices.get(0), answer.law(), forwards * programme.scale));
        for (int t = 0; t < held.length; t++) {
            for (int q = 0; q < held[t].length; q++) {
                OptionQuote quote = slices.get(t).quotes().get(q);
                double value = answer.values()[t][q];
                reports.add(report(
                        quote.getName(), requirement(quote), value, Candidate.violation(quote, value), held[t][q]));
            }
        }
        return List.copyOf(reports);
    }

    /** The slope of the first node's hedge just below the forward, without its options. */
    private static double firstSlope(Programme programme, double[] multipliers) {
        // At the knot 0, the first node's row for the mean follows its row for the mass.
        double slope = multipliers[1];
        for (int k = 1; programme.knots[k] < 1; k++) {
            slope += multipliers[programme.firstRow[k]];
        }
        return slope;
    }

    private static ConstraintResult forward(Slice first, StateLaw law, double slope) {
        double[] masses = law.masses(0);
        double value = 0;
        for (int i = 0; i < masses.length; i++) {
            value += first.discount() * masses[i] * (law.prices(0)[i] - first.forward());
        }
        return report(FORWARD, "= 0", value, Math.abs(value), slope / (first.discount() * first.forward()));
    }

    private static String requirement(OptionQuote quote) {
        if (quote.bid() == 0) {
            return "<= " + Text.number(quote.ask());
        }
        return quote.bid() == quote.ask()
                ? "= " + Text.number(quote.ask())
                : "in [" + Text.number(quote.bid()) + ", " + Text.number(quote.ask()) + "]";
    }

    private static ConstraintResult report(
            String name, String requirement, double value, double violation, double multiplier) {
        return new ConstraintReport(
                name, requirement, value, violation, multiplier, new double[] {value}, new double[] {multiplier});
    }
}
