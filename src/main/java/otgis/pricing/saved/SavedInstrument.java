package otgis.pricing.saved;

import static otgis.pricing.saved.SavedModel.object;

import java.util.Map;
import otgis.pricing.MarketModel.PricedInstrument;

/**
 * One of a model's instruments.
 *
 * @param terms what it pays, as {@link otgis.pricing.trade.TradeText} writes that; empty if it has a function of the user's
 */
public record SavedInstrument(PricedInstrument priced, String terms) {
    /** The same quote under a model that gives it another price. */
    public SavedInstrument at(double price) {
        return new SavedInstrument(new PricedInstrument(priced.trade(), priced.bid(), priced.ask(), price), terms);
    }

    Map<String, Object> write() {
        return object(
                "trade", priced.trade(),
                "terms", terms,
                "bid", priced.bid(),
                "ask", priced.ask(),
                "price", priced.price());
    }

    static SavedInstrument read(Field instrument) {
        PricedInstrument priced = new PricedInstrument(
                instrument.get("trade").text(),
                instrument.get("bid").number(),
                instrument.get("ask").number(),
                instrument.get("price").number());
        return new SavedInstrument(priced, instrument.get("terms").text());
    }
}
