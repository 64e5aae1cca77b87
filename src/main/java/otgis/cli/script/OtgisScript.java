package otgis.cli.script;

import groovy.lang.Script;
import java.io.File;
import org.jspecify.annotations.Nullable;
import otgis.dsl.internal.Run;

/** The base class of scripts. */
public abstract class OtgisScript extends Script {
    /** Called by every loop of a script. */
    public static void endIfInterrupted() throws InterruptedException {
        if (Thread.currentThread().isInterrupted()) {
            throw new InterruptedException();
        }
    }

    /** A constant whose name the script also assigns, such as {@code E}, keeps its value until then. */
    @Override
    public @Nullable Object getProperty(String name) {
        boolean own = getBinding().hasVariable(name) || getMetaClass().hasProperty(this, name) != null;
        Object constant = own ? null : Language.VOCABULARY.constant(name);
        return constant == null ? super.getProperty(name) : constant;
    }

    /** Runs another script with the same words and the same variables. */
    @Override
    public @Nullable Object evaluate(File file) {
        return evaluate(ScriptSource.read(file.toPath(), Run.current()::note));
    }

    @Override
    public @Nullable Object evaluate(String text) {
        return evaluate(ScriptSource.of("evaluated text", text, 1));
    }

    private @Nullable Object evaluate(ScriptSource source) {
        return new ScriptSession(getBinding(), getClass().getClassLoader()).evaluate(source);
    }
}
