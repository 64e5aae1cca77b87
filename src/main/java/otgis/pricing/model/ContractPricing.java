package otgis.pricing.model;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import otgis.measure.PathFunction;
import otgis.pricing.trade.Barriers;
import otgis.pricing.trade.Claim;
import otgis.pricing.trade.Contract;
import otgis.pricing.trade.Corridor;
import otgis.pricing.trade.Flows;
import otgis.pricing.trade.Leg;
import otgis.pricing.trade.Schedule;

/**
 * Today's value of a trade under a model. A price is linear, so each leg is priced by itself, over its own dates. The legs'
 * states are then never multiplied together.
 */
final class ContractPricing {
    private final Model model;
    private final Chain chain;
    private final Consumer<String> reader;
    private final Schedule schedule;
    /** Legs of one kind give the same notes, and each is passed on once. */
    private final Set<String> notes = new LinkedHashSet<>();

    /** For each leg with a memory, its mean under laws near that of the first pricing that had this map; or null to keep none. */
    private final @Nullable Map<Leg, ToDoubleFunction<Chain>> tangents;

    ContractPricing(
            Model model, Chain chain, Consumer<String> reader, @Nullable Map<Leg, ToDoubleFunction<Chain>> tangents) {
        this.tangents = tangents;
        this.model = model;
        this.chain = chain;
        this.reader = reader;
        this.schedule = Schedule.of(chain.slices);
    }

    double price(Contract agreed) {
        Contract contract = agreed.asOf(chain.market.today());
        contract.requireSteps(schedule);
        notes.addAll(contract.notes(chain.market.spot()));
        double price = 0;
        for (Leg leg : contract.legs()) {
            int last = leg.lastDate(schedule);
            price += leg.quantity() * schedule.discounts().get(last) * mean(leg, last);
        }
        if (!reader.equals(Model.NO_NOTES)) {
            double mean = price / schedule.discounts().get(chain.dates() - 1);
            TailShare.note(contract.heldToTheEnd(schedule), chain, mean).ifPresent(notes::add);
        }
        notes.forEach(reader);
        return price;
    }

    /** What one unit of a leg pays on average, in money of its last date. */
    private double mean(Leg leg, int last) {
        Schedule own = schedule.upTo(last);
        Flows claim = leg.unconditional(own);
        if (leg.claim() instanceof Claim.Bermudan || !claim.needsNoMemory()) {
            Expectations expectations = expectations(claim, leg.barriers().levels(), last);
            Flows paid = leg.unit(own);
            double held = held(leg, paid, expectations);
            return leg.claim() instanceof Claim.Bermudan
                    ? held + new BermudanPricing(expectations, leg, own, notes::add).premium()
                    : held;
        }
        double mean = withBarriers(claim, leg.barriers(), last);
        // A knock-in that no path reaches is a difference of two equal prices, and rounding must not turn its sign.
        return claim.shape().neverNegative() ? Math.max(mean, 0) : mean;
    }

    /** The mean of what a leg with a memory pays if it is held to its end. */
    private double held(Leg leg, Flows paid, Expectations expectations) {
        PathFunction function = paid.asOneFunction();
        boolean fewStates = paid.shape().fewStates();
        ToDoubleFunction<Chain> tangent = tangents == null
                ? null
                : tangents.computeIfAbsent(leg, key -> expectations.tangentOfEnd(function, fewStates));
        return tangent == null ? expectations.ofEnd(function, fewStates) : tangent.applyAsDouble(expectations.chain);
    }

    /** The mean of flows that need no memory. A knock-in pays what the same knock-out does not. */
    private double withBarriers(Flows claim, Barriers barriers, int last) {
        Corridor alive = barriers.knockOut();
        List<Corridor> knockIns = barriers.knockIns();
        if (knockIns.isEmpty()) {
            return expectations(claim, alive.levels(), last).within(alive, claim);
        }
        List<Corridor> others = knockIns.subList(1, knockIns.size());
        return withBarriers(claim, new Barriers(alive, others), last)
                - withBarriers(claim, new Barriers(alive.within(knockIns.get(0)), others), last);
    }

    private Expectations expectations(Flows claim, List<Double> barriers, int last) {
        return model.expectations(chain.upTo(last), claim, barriers, notes::add);
    }
}
