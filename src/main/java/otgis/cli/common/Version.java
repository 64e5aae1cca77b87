package otgis.cli.common;

import groovy.lang.GroovySystem;
import java.util.Objects;
import otgis.Otgis;
import picocli.CommandLine.IVersionProvider;

/** What {@code --version} prints. */
public final class Version implements IVersionProvider {
    /** The version in the jar's manifest. */
    public static String number() {
        return Objects.requireNonNullElse(Version.class.getPackage().getImplementationVersion(), "(not packaged)");
    }

    @Override
    public String[] getVersion() {
        Startup.await();
        return new String[] {
            "otgis " + number(),
            "Java " + System.getProperty("java.version") + ", Groovy " + GroovySystem.getVersion(),
            "loops: " + Otgis.loops() + "; " + Runtime.getRuntime().availableProcessors() + " cores"
        };
    }
}
