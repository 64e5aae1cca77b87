package otgis.cli.script;

import java.util.List;
import otgis.dsl.Words;
import otgis.dsl.internal.Vocabulary;

/** What a script can name without an import. */
public final class Language {
    public static final Vocabulary VOCABULARY = new Vocabulary(Words.class);

    static final List<String> PACKAGES =
            List.of("otgis.error.", "otgis.measure.", "otgis.pricing.", "otgis.result.", "org.ejml.data.");

    private Language() {}
}
