package otgis.pricing.saved;

import java.lang.invoke.MethodHandles;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import otgis.error.BadInputException;
import otgis.pricing.MarketModel;
import otgis.pricing.Pricing;

/**
 * Turns a model into the maps and lists of its file, and back. The class of models is private to {@code otgis.pricing}, so
 * {@link Pricing} hands its constructor over when it is initialised. That keeps both ways out of the public API.
 */
public final class ModelDocuments {
    /** A model that can be saved. */
    public interface Savable {
        SavedModel saved();
    }

    private static volatile @Nullable Function<SavedModel, MarketModel> constructor;

    private ModelDocuments() {}

    public static void constructWith(Function<SavedModel, MarketModel> function) {
        constructor = function;
    }

    public static Map<String, Object> write(MarketModel model) {
        if (!(model instanceof Savable own)) {
            throw new BadInputException("only a model that otgis calibrated can be saved");
        }
        return own.saved().write();
    }

    public static MarketModel read(Map<String, ?> document) {
        try {
            MethodHandles.publicLookup().ensureInitialized(Pricing.class);
        } catch (IllegalAccessException e) {
            throw new IllegalStateException("Pricing is public", e);
        }
        return Objects.requireNonNull(constructor).apply(SavedModel.read(document));
    }
}
