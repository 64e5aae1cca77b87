package otgis.io;

import java.nio.file.Path;
import java.util.Map;
import otgis.error.BadInputException;
import otgis.io.format.JsonDocument;
import otgis.pricing.MarketModel;
import otgis.pricing.saved.ModelDocuments;

/** A calibrated model as one JSON object. */
final class ModelFile {
    private ModelFile() {}

    static void save(MarketModel model, Path file) {
        if (file.toString()
                .matches("(?is).*\\.(csv|tsv|np[yz]|xlsx?|ods|html?|png|svg|jpe?g|pdf|parquet|mat|h5|gz|zip)")) {
            throw new BadInputException("cannot save " + file + ": a model is saved as .json");
        }
        Map<String, Object> document = ModelDocuments.write(model);
        OutputFiles.write(file, out -> JsonDocument.write(document, out));
    }

    static MarketModel read(Path file) {
        Map<String, Object> document = JsonDocument.read(file, "a saved model");
        try {
            return ModelDocuments.read(document);
        } catch (BadInputException refused) {
            throw new BadInputException(file + ": " + refused.getMessage(), refused);
        }
    }
}
